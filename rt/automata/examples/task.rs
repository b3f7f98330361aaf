//! Runs one benchmark task with the library alone, for profiling:
//! `task det|min|incl|inter LEFT [RIGHT]` prints the answer, then the seconds spent reading and
//! computing. `task FORMAT FILE` converts a file.

use std::error::Error;
use std::time::Instant;

use ajs_automata::{Automaton, Format, Watch};

fn read(path: &str) -> Result<Automaton, Box<dyn Error>> {
    let hint = path.rsplit('.').next().and_then(Format::named);
    let reading = Automaton::read(&std::fs::read(path)?, hint)?;
    for warning in reading.warnings {
        eprintln!("{path}:{}: {}", warning.line, warning.text);
    }
    Ok(reading.automaton)
}

fn useful_size(automaton: &Automaton) -> usize {
    if automaton.graph().is_empty() { 0 } else { automaton.state_count() }
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let (task, paths) = arguments.split_first().ok_or("name a task and its files")?;
    let (start, watch) = (Instant::now(), Watch::default());
    let operands = paths.iter().map(|path| read(path)).collect::<Result<Vec<_>, _>>()?;
    let loaded = Instant::now();
    let answer = match (task.as_str(), operands.as_slice()) {
        ("det", [a]) => a.determinize(&watch)?.state_count().to_string(),
        ("min", [a]) => useful_size(&a.minimize(&watch)?).to_string(),
        ("incl", [a, b]) => a.is_subset_of(b, &watch)?.to_string(),
        ("inter", [a, b]) => useful_size(&a.intersection(b, &watch)?.trim()?).to_string(),
        (name, [a]) if let Some(format) = Format::named(name) => {
            print!("{}", a.write(format, &watch)?);
            return Ok(());
        }
        _ => return Err("no such task on that many files".into()),
    };
    println!("{answer} {} {}", (loaded - start).as_secs_f64(), loaded.elapsed().as_secs_f64());
    Ok(())
}
