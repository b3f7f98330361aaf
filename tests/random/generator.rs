//! Expands the grammar's templates into a program that prints one line.

use fastrand::Rng;

use crate::grammar::{self, KINDS};

const MAX_EXPRESSION_DEPTH: usize = 3;
const MAX_BLOCK_DEPTH: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    JavaScript,
    /// With typed declarations and sets.
    AutomatonJs,
}

#[derive(Clone)]
struct Variable {
    name: String,
    kind: &'static str,
    is_assignable: bool,
}

/// Where in the program a template is expanded.
#[derive(Clone, Copy, Default)]
struct Place {
    expression_depth: usize,
    block_depth: usize,
    /// The statements that only this loop, function or generator allows.
    loop_exits: &'static [&'static str],
    function_exits: &'static [&'static str],
    is_leaf: bool,
}

struct Generator {
    rng: Rng,
    dialect: Dialect,
    visible: Vec<Variable>,
    names_made: usize,
    text: String,
}

/// Statements to follow [`grammar::PRELUDE`], or another such program.
pub fn program(seed: u64, dialect: Dialect) -> String {
    let rng = Rng::with_seed(seed);
    let mut generator =
        Generator { rng, dialect, visible: Vec::new(), names_made: 0, text: String::new() };
    let place = Place::default();
    for template in grammar::OPENING {
        generator.expand_statement(template, place);
    }
    for _ in 0..generator.rng.usize(6..14) {
        generator.statement(place);
    }
    generator.close_scope(0);
    // Code that runs once is compiled plainly, and top-level variables are stored differently.
    let (open, close) = match seed % 4 {
        0 => ("", ""),
        1 => ("for (let turn = 0; turn < 2; turn++) {", "}"),
        _ => ("[0, 1].forEach(() => {", "});"),
    };
    let own = |text: &str| text.replace('@', &seed.to_string());
    let (classes, text) = (own(grammar::CLASSES), own(&generator.text));
    format!(
        "{classes}seen = []; fuel = 300;\ntry {{ {open}{text}\n{close} }} catch (error) {{ see(error); }}\n\
         console.log(\"{seed}: \" + seen.join(\" \"));\n"
    )
}

impl Generator {
    fn statement(&mut self, place: Place) {
        let may_nest = place.block_depth < MAX_BLOCK_DEPTH;
        let templates = match self.rng.usize(..20) {
            0 => place.loop_exits,
            1 | 2 => place.function_exits,
            3..=7 if self.dialect == Dialect::AutomatonJs && may_nest => grammar::TYPED_STATEMENTS,
            14.. if may_nest => grammar::COMPOUND_STATEMENTS,
            _ => grammar::SIMPLE_STATEMENTS,
        };
        match self.choose(templates, place) {
            Some(template) => self.expand_statement(template, place),
            None => self.statement(place),
        }
    }

    fn expand_statement(&mut self, template: &'static str, place: Place) {
        self.text += &format!("\n{}", "    ".repeat(place.block_depth));
        let (place, before) = (Place { expression_depth: 0, ..place }, self.visible.len());
        self.expand(template, place, String::new());
        if let Some(Variable { name, kind, .. }) =
            self.visible.get(before).filter(|_| !place.is_leaf)
            && let Some(first_use) = grammar::FIRST_USES.iter().find(|row| row.0 == *kind)
        {
            self.expand(first_use.1, place, name.clone());
        }
    }

    /// Prints the variables from `first` on, and ends their scope.
    fn close_scope(&mut self, first: usize) {
        for Variable { name, .. } in self.visible.split_off(first) {
            self.text += &format!(" see({name});");
        }
    }

    fn block(&mut self, place: Place) {
        let outer = self.visible.len();
        for _ in 0..self.rng.usize(1..4) {
            self.statement(Place { block_depth: place.block_depth + 1, ..place });
        }
        self.close_scope(outer);
        self.text.push('\n');
    }

    /// `None` if the one that it draws cannot be used here.
    fn choose(&mut self, templates: &[&'static str], place: Place) -> Option<&'static str> {
        let template = *self.rng.choice(templates)?;
        let calls = grammar::CALLS.iter().any(|word| template.contains(word));
        let too_deep = place.block_depth >= MAX_BLOCK_DEPTH && template.contains("$body");
        let mut assigned = template.split("$set_").skip(1).map(first_word);
        let can_assign =
            assigned.all(|kind| self.visible.iter().any(|v| v.is_assignable && v.kind == kind));
        (can_assign && !too_deep && !(calls && place.is_leaf)).then_some(template)
    }

    fn expression(&mut self, kind: &str, place: Place) {
        let kind = KINDS.iter().find(|found| found.name == kind).expect("a kind of the grammar");
        let is_compound = self.rng.usize(..=MAX_EXPRESSION_DEPTH) > place.expression_depth;
        let is_typed = self.dialect == Dialect::AutomatonJs && self.rng.usize(..4) == 0;
        let forms = if is_typed { kind.typed_forms } else { kind.forms };
        let inner = Place { expression_depth: place.expression_depth + 1, ..place };
        // Variables make values meet, so they come before new objects.
        let wants_variable = self.rng.usize(..4) > 0;
        let is_object = !["number", "primitive", "boolean", "value", "plain"].contains(&kind.name);
        if wants_variable
            && (is_object || !is_compound)
            && self.variable(|variable| kind.variables.contains(&variable.kind))
        {
            return;
        }
        let form = self.choose(forms, place).filter(|_| is_compound);
        let literal = (0..1000).find_map(|_| self.choose(kind.literals, place));
        let literal = literal.expect("each kind has a literal that fits anywhere");
        self.expand(form.unwrap_or(literal), inner, String::new());
    }

    fn variable(&mut self, fits: impl Fn(&Variable) -> bool) -> bool {
        let fitting: Vec<&Variable> = self.visible.iter().filter(|found| fits(found)).collect();
        self.rng.choice(fitting).map(|variable| self.text += &variable.name).is_some()
    }

    fn expand(&mut self, template: &'static str, mut place: Place, mut latest: String) {
        let (outer, mut declared) = (self.visible.len(), Vec::new());
        let mut parts = template.split('$');
        self.text += parts.next().unwrap_or_default();
        for part in parts {
            let word = first_word(part);
            let function = Place { loop_exits: &[], function_exits: grammar::IN_FUNCTION, ..place };
            match word.split_once('_').unwrap_or((word, "")) {
                ("", _) => self.text.push('$'),
                ("it", _) => self.text += &latest,
                ("leaf", _) => place = Place { is_leaf: true, ..function },
                ("block", _) if template.starts_with("function") => self.block(function),
                ("block", _) => self.block(place),
                ("loop", _) => self.block(Place { loop_exits: grammar::IN_LOOP, ..place }),
                (word @ ("body" | "steps"), _) => {
                    self.text += "if (fuel-- < 0) return 0;";
                    let exits =
                        if word == "body" { grammar::IN_FUNCTION } else { grammar::IN_GENERATOR };
                    self.block(Place { function_exits: exits, ..function });
                }
                (kind, "") => self.expression(kind, place),
                ("set", kind) => assert!(self.variable(|v| v.is_assignable && v.kind == kind)),
                (how, kind) => {
                    self.names_made += 1;
                    latest = format!("{kind}{}", self.names_made);
                    self.text += &latest;
                    let is_assignable = matches!(how, "let" | "bind");
                    let variable = Variable { name: latest.clone(), kind, is_assignable };
                    if matches!(how, "let" | "const") { &mut declared } else { &mut self.visible }
                        .push(variable);
                }
            }
            self.text += &part[word.len()..];
        }
        self.visible.truncate(outer);
        self.visible.append(&mut declared);
    }
}

fn first_word(text: &str) -> &str {
    text.split(|c: char| !c.is_ascii_lowercase() && c != '_').next().unwrap_or_default()
}
