//! The notes of a test file, each a comment on a line of its own.
//!
//! | note | means |
//! | --- | --- |
//! | `after: ssa simplify` | the passes that run first |
//! | `show: f g` | the functions to look at, by name; without it, all |
//! | `adds: TEXT` | the IR has the text only after the pass; `\n` in it is a line break |
//! | `removes: TEXT` | only before it |
//! | `keeps: TEXT` | both before and after |
//! | `lacks: TEXT` | neither before nor after |
//! | `unchanged` | the pass does nothing |
//!
//! The last five say what the case is about, so that rewriting its snapshot cannot lose that.

#[derive(Default)]
pub struct Case<'a> {
    pub after: Vec<&'a str>,
    pub shown: Vec<&'a str>,
    claims: Vec<Claim<'a>>,
}

#[derive(Clone, Copy, Debug)]
enum Claim<'a> {
    Adds(&'a str),
    Removes(&'a str),
    Keeps(&'a str),
    Lacks(&'a str),
    Unchanged,
}

impl<'a> Case<'a> {
    pub fn parse(text: &'a str) -> Result<Self, String> {
        let mut case = Self::default();
        for comment in text.lines().filter_map(|line| line.strip_prefix("// ")) {
            match comment.split_once(": ").unwrap_or((comment, "")) {
                ("after", passes) => case.after.extend(passes.split_whitespace()),
                ("show", names) => case.shown.extend(names.split_whitespace()),
                ("adds", text) => case.claims.push(Claim::Adds(text)),
                ("removes", text) => case.claims.push(Claim::Removes(text)),
                ("keeps", text) => case.claims.push(Claim::Keeps(text)),
                ("lacks", text) => case.claims.push(Claim::Lacks(text)),
                ("unchanged", "") => case.claims.push(Claim::Unchanged),
                (word, _) if word.bytes().all(|byte| byte.is_ascii_lowercase()) => {
                    return Err(format!("`{word}` is not a note"));
                }
                _ => {}
            }
        }
        if case.claims.is_empty() {
            return Err("no note says what the pass should do".to_owned());
        }
        Ok(case)
    }

    pub fn fires(&self) -> bool {
        self.claims.iter().any(|claim| matches!(claim, Claim::Adds(_) | Claim::Removes(_)))
    }

    pub fn holds_back(&self) -> bool {
        self.claims.iter().any(|claim| !matches!(claim, Claim::Adds(_) | Claim::Removes(_)))
    }

    pub fn check(&self, before: &str, after: &str) -> Result<(), String> {
        let found = |text: &str| {
            let text = text.replace("\\n", "\n");
            (before.contains(&text), after.contains(&text))
        };
        let holds = |claim: &&Claim| match claim {
            Claim::Adds(text) => found(text) == (false, true),
            Claim::Removes(text) => found(text) == (true, false),
            Claim::Keeps(text) => found(text) == (true, true),
            Claim::Lacks(text) => found(text) == (false, false),
            Claim::Unchanged => before == after,
        };
        let broken = self.claims.iter().find(|claim| !holds(claim));
        broken.map_or(Ok(()), |claim| Err(format!("{claim:?} does not hold")))
    }
}
