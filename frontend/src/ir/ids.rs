//! The indices of the IR's entities.

use crate::base::index::ids;

ids! {
    FuncId "f";
    BlockId "b";
    ValueId "v";
    /// A mutable variable of one function, before the function is in SSA form.
    LocalId "local";
    GlobalId "global";
    /// A source variable that lives in cells, not one such cell.
    CellId "cell";
    StringId "string";
    /// A word of the frame in which a generic version keeps its values.
    Slot "slot";
    CheckpointId "checkpoint";
    LayoutId "layout";
    LayoutSetId "layouts";
}
