//! A discrimination tree: it sorts subsets into blocks by the suffixes that they accept.

use crate::util::have_common_bit;

/// A leaf of the tree, and a state of the DFA that is being learnt.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct BlockId(u32);

impl BlockId {
    pub const fn at(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
struct NodeId(u32);

enum Node {
    Leaf(BlockId),
    /// The states that accept some suffix. A subset that has one of them goes to the second child.
    Test {
        accepting: Box<[u64]>,
        children: [NodeId; 2],
    },
}

pub(super) struct Tree {
    nodes: Vec<Node>,
    /// By block.
    leaves: Vec<NodeId>,
}

impl Tree {
    /// Block 0 takes every subset.
    pub fn new() -> Self {
        Self { nodes: vec![Node::Leaf(BlockId(0))], leaves: vec![NodeId(0)] }
    }

    /// The block of `subset`, and the number of tests on the way there.
    #[inline(always)]
    pub fn sift(&self, subset: &[u64]) -> (BlockId, usize) {
        let (mut node, mut tests) = (&self.nodes[0], 0);
        loop {
            match node {
                Node::Leaf(block) => return (*block, tests),
                Node::Test { accepting, children } => {
                    let child = children[usize::from(have_common_bit(accepting, subset))];
                    (node, tests) = (&self.nodes[child.0 as usize], tests + 1);
                }
            }
        }
    }

    /// The first test that only one of two subsets passes, if they are in different blocks.
    pub fn parting_test(&self, subsets: [&[u64]; 2]) -> Option<&[u64]> {
        let mut node = &self.nodes[0];
        while let Node::Test { accepting, children } = node {
            let [one, other] = subsets.map(|subset| have_common_bit(accepting, subset));
            if one != other {
                return Some(accepting);
            }
            node = &self.nodes[children[usize::from(one)].0 as usize];
        }
        None
    }

    /// Makes a new block for the subsets in `block` that pass a new test, or those that fail it.
    pub fn split(&mut self, block: BlockId, accepting: &[u64], passers_move: bool) -> BlockId {
        let new = BlockId::at(self.leaves.len());
        let [stays, moves] = [0, 1].map(|offset| NodeId((self.nodes.len() + offset) as u32));
        self.nodes.extend([block, new].map(Node::Leaf));
        self.leaves.push(moves);
        let children = if passers_move { [stays, moves] } else { [moves, stays] };
        let place = std::mem::replace(&mut self.leaves[block.index()], stays);
        self.nodes[place.0 as usize] = Node::Test { accepting: accepting.into(), children };
        new
    }
}
