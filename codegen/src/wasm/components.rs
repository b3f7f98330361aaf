//! The strongly connected components of a part of the control-flow graph, by Tarjan's method.

use cranelift_codegen::ir::Block;
use foldhash::HashMap;

/// The number of a block whose component is finished. It is too high to lower any other.
const FINISHED: usize = usize::MAX;

/// Those that `roots` reach, each before the ones that it leads to. Where there is a choice, a
/// block's last successor comes right after it.
pub fn components<I: Iterator<Item = Block>>(
    roots: &[Block],
    successors: impl Fn(Block) -> I,
) -> Vec<Vec<Block>> {
    // A block's number is its place on the stack.
    let mut numbers: HashMap<Block, usize> = HashMap::default();
    let (mut stack, mut found) = (Vec::new(), Vec::new());
    // The blocks being visited: the number, the lowest that it reaches, and the edges still to try.
    let mut path: Vec<(usize, usize, I)> = Vec::new();
    let mut roots = roots.iter().copied();
    loop {
        let next = match path.last_mut() {
            Some((_, _, edges)) => edges.next(),
            None => roots.next(),
        };
        let reached = match next {
            Some(block) if let Some(&number) = numbers.get(&block) => number,
            Some(block) => {
                numbers.insert(block, stack.len());
                path.push((stack.len(), stack.len(), successors(block)));
                stack.push(block);
                continue;
            }
            None => {
                let Some((number, lowest, _)) = path.pop() else { break };
                if lowest == number {
                    numbers.extend(stack[number..].iter().map(|&block| (block, FINISHED)));
                    found.push(stack.split_off(number));
                }
                lowest
            }
        };
        if let Some((_, lowest, _)) = path.last_mut() {
            *lowest = reached.min(*lowest);
        }
    }
    found.reverse();
    found
}
