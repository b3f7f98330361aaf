//! Random patterns are refused when Node refuses them, and otherwise every engine finds in random
//! subjects the captures that Node finds, in UTF-16 and in Latin-1.
//!
//! `AJS_RANDOM_PATTERNS` says how many patterns to try, and `AJS_RANDOM_SEED` the first seed.

mod generator;
mod node;
mod themes;

use std::ops::Range;

use ajs_regexp::{Engine, Flags, Regex, Syntax, Unit};
use generator::{Case, Search};
use libtest_mimic::{Arguments, Failed, Trial};
use node::{Answer, Features, Slots};

const PATTERNS_PER_TRIAL: u64 = 2000;
const MOST_SHOWN: usize = 10;
const ENGINES: [Engine; 4] =
    [Engine::Backtracker, Engine::Dfa, Engine::RelaxedDfa, Engine::Simulation];

fn main() {
    let setting = |name: &str| std::env::var(name).ok().map(|text| text.parse().expect("a number"));
    let first: u64 = setting("AJS_RANDOM_SEED").unwrap_or(0);
    let end = first + setting("AJS_RANDOM_PATTERNS").unwrap_or(8000);
    let features = Features::of_node();
    let trials = (first..end).step_by(PATTERNS_PER_TRIAL as usize).map(|start| {
        let seeds = start..end.min(start + PATTERNS_PER_TRIAL);
        let run = move || check(seeds, features.ok_or("node is not on PATH")?);
        Trial::test(format!("needs_node::from_{start}"), run).with_ignored_flag(features.is_none())
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}

fn check(seeds: Range<u64>, features: Features) -> Result<(), Failed> {
    let cases: Vec<_> = seeds.clone().map(|seed| Case::random(seed, features)).collect();
    let answers = node::answers(&cases)?;
    let unanswered = answers.iter().filter(|answer| matches!(answer, Answer::TooSlow)).count();
    if unanswered > 1 + cases.len() / 50 {
        return Err(format!("Node gave up on {unanswered} of {} patterns", cases.len()).into());
    }
    let fault = |((seed, case), answer): ((u64, &Case), &Answer)| {
        let why = compare(case, answer).err()?;
        Some(format!("seed {seed}, {} with {:?}: {why}", node::json(&case.source), case.flags))
    };
    let faults: Vec<_> = seeds.zip(&cases).zip(&answers).filter_map(fault).collect();
    match faults.len() {
        0 => Ok(()),
        count => {
            Err(format!("{count} differ\n{}", faults[..count.min(MOST_SHOWN)].join("\n")).into())
        }
    }
}

fn compare(case: &Case, answer: &Answer) -> Result<(), String> {
    let (syntax, results) = match (Syntax::parse(&case.source, Flags::parse(&case.flags)?), answer)
    {
        (Err(_), Answer::Refused) | (_, Answer::TooSlow) => return Ok(()),
        (Err(error), _) => return Err(format!("Node takes it, but: {error}")),
        (Ok(_), Answer::Refused) => return Err("Node refuses it".into()),
        (Ok(syntax), Answer::Results(results)) => (syntax, results),
    };
    for engine in ENGINES {
        let mut regex = Regex::new(&syntax);
        regex.begin_with(engine);
        for (search, wanted) in case.searches.iter().zip(results) {
            if node::is_unreliable(&syntax, search, wanted) {
                continue;
            }
            let bytes: Option<Vec<u8>> =
                search.subject.iter().map(|&u| u.try_into().ok()).collect();
            let narrow = bytes.map_or(Ok(()), |bytes| agree(&mut regex, &bytes, search, wanted));
            narrow.and_then(|()| agree(&mut regex, &search.subject, search, wanted)).map_err(
                |why| {
                    let Search { subject, start, anchoring } = search;
                    format!(
                        "{engine:?} on {} from {start}, {anchoring:?}: {why}",
                        node::json(subject)
                    )
                },
            )?;
        }
    }
    Ok(())
}

fn agree<U: Unit>(
    regex: &mut Regex,
    units: &[U],
    &Search { start, anchoring, .. }: &Search,
    wanted: &Slots,
) -> Result<(), String> {
    let mut found = Slots::new();
    if let Some(captures) = regex.find(units, start, anchoring).map_err(|why| why.to_string())? {
        for group in (0..=captures.group_count()).map(|number| captures.group(number)) {
            found.extend([group.clone().map(|range| range.start), group.map(|range| range.end)]);
        }
    }
    if found != *wanted {
        return Err(format!("{found:?}, but Node has {wanted:?}"));
    }
    match regex.is_match(units, start, anchoring) {
        Ok(is_found) if is_found != wanted.is_empty() => Ok(()),
        other => Err(format!("is_match gives {other:?}, but Node has {wanted:?}")),
    }
}
