//! Marking: finding every cell that can be reached from a root.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::ops::Range;

use ajs_abi::layout::{self, Kind};
use ajs_abi::value::POINTER_MASK;

use super::buffer::HOLDS_CELLS;
use super::native::WeakType;
use super::{Header, Heap, Slice, Trace, Values};
use crate::alloc::blocks::POISON;
use crate::sys::global::FastMap;
use crate::vm::object::{List, Object, ShapeId, ShapeMarks};
use crate::vm::string::JsString;
use crate::vm::symbol::Symbol;
use crate::vm::value::Value;

/// How many values of a long array are traced at a time.
const STRETCH: usize = 512;
/// How many cells are being fetched from memory while one is scanned.
const LOOKAHEAD: usize = 8;

pub struct Tracer<'a> {
    heap: &'a mut Heap,
    /// Marked cells whose contents are not yet traced.
    pending: Vec<usize>,
    /// Long arrays of values, which are traced a stretch at a time to keep `pending` short.
    long_arrays: Vec<Slice<Cell<Value>>>,
    /// Arrays of values, and buffers that hold cells, that the stack points into.
    loose_arrays: Vec<usize>,
    weak: Vec<Object>,
    /// By the address of a cell not yet reached, the values that live if it does. Only
    /// [`Self::finish_weak`] fills and frees it, so that other programs link none of its code.
    waiting: ManuallyDrop<FastMap<usize, Vec<Value>>>,
    wake: Option<fn(&mut Tracer, usize)>,
    pub(crate) shapes: ShapeMarks,
}

impl<'a> Tracer<'a> {
    pub(super) fn new(heap: &'a mut Heap) -> Self {
        let (pending, long_arrays, loose_arrays, weak, waiting) = Default::default();
        let shapes = ShapeMarks::new();
        Self { heap, pending, long_arrays, loose_arrays, weak, waiting, wake: None, shapes }
    }

    #[inline]
    pub fn value(&mut self, value: Value) {
        if value.is_cell() {
            self.cell(value.address());
        }
    }

    /// The same with less code, for all but the loops that find most of the heap.
    #[inline]
    pub(super) fn handle(&mut self, value: Value) {
        if value.is_cell() {
            self.cell_by_call(value.address());
        }
    }

    #[inline(never)]
    fn cell_by_call(&mut self, cell: usize) {
        self.cell(cell);
    }

    /// Keeps alive the cell that `address` points into, and tells whether it was unmarked. An
    /// address outside the heap is ignored.
    ///
    /// # Safety
    /// The cell must be live, and the caller must trace the handles in it.
    #[inline]
    pub unsafe fn buffer<T>(&mut self, address: *const T) -> bool {
        self.extent(address as usize).is_some_and(|extent| self.mark(extent.start))
    }

    /// Keeps `value` alive if `key`, an object or a symbol, turns out to be.
    pub fn value_if_live(&mut self, key: Value, value: Value) {
        if self.is_live(key) {
            self.value(value);
        } else if !self.is_live(value) {
            self.wake = Some(|tracer, key| tracer.waiting.remove(&key).trace(tracer));
            self.waiting.entry(key.address()).or_default().push(value);
        }
    }

    /// Whether `value` has been reached so far. What is not a cell always is.
    #[inline]
    pub fn is_live(&self, value: Value) -> bool {
        !value.is_cell() || self.is_marked(value.address())
    }

    /// A live cell must start at `cell`.
    #[inline]
    pub(super) fn cell(&mut self, cell: usize) {
        if self.mark(cell) {
            self.pending.push(cell);
        }
    }

    /// `address` must lie in a live cell.
    #[inline]
    pub(super) fn cell_around(&mut self, address: usize) {
        self.extent(address).inspect(|extent| self.cell(extent.start));
    }

    #[inline]
    pub(crate) fn shape(&mut self, shape: ShapeId) {
        if !self.shapes.has(shape) {
            shape.trace_unmarked(self);
        }
    }

    #[inline]
    pub(crate) fn values(&mut self, values: &[Cell<Value>]) {
        values.iter().for_each(|value| self.value(value.get()));
    }

    /// The same for values that may be many.
    #[inline]
    pub(crate) fn array(&mut self, values: Slice<Cell<Value>>) {
        if values.len() > STRETCH { self.long_arrays.push(values) } else { self.values(&values) }
    }

    /// Tells whether the cell was unmarked.
    #[inline]
    fn mark(&mut self, cell: usize) -> bool {
        self.heap.blocks.mark(cell).unwrap_or_else(|| self.heap.large.mark(cell))
    }

    /// Keeps alive the string or the buffer that holds a string's units.
    ///
    /// # Safety
    /// A live cell without handles must start at `cell`.
    #[inline]
    pub(in crate::vm) unsafe fn leaf(&mut self, cell: usize) {
        self.mark(cell);
    }

    #[inline]
    fn is_marked(&self, cell: usize) -> bool {
        let is_marked_large = || self.heap.large.around(cell).is_some_and(|large| large.marked);
        self.heap.blocks.is_marked(cell).unwrap_or_else(is_marked_large)
    }

    #[inline]
    fn extent(&self, address: usize) -> Option<Range<usize>> {
        let large = || Some(self.heap.large.around(address)?.extent.clone());
        self.heap.blocks.cell_around(address).or_else(large)
    }

    /// Takes a word that may or may not be a pointer, tagged or not, into a cell.
    #[inline]
    pub(super) fn conservative_root(&mut self, word: usize) {
        let address = word & POINTER_MASK as usize;
        let large = || Some(self.heap.large.around(address)?.extent.start);
        if let Some(cell) = self.heap.blocks.allocated_cell(address).or_else(large) {
            // SAFETY: the cell is allocated.
            let Header { kind, flags, .. } = unsafe { header(cell) };
            match kind.get() {
                Kind::Values => self.loose_arrays.push(cell),
                Kind::Bytes if flags.get() & HOLDS_CELLS != 0 => self.loose_arrays.push(cell),
                _ => self.cell(cell),
            }
        }
    }

    /// Traces all that can be reached from the roots given so far.
    pub(super) fn finish(&mut self) {
        self.finish_strong();
        if let Some(weak) = self.weak.first().copied().and_then(weak_type) {
            (weak.finish_all)(self);
        }
    }

    fn finish_strong(&mut self) {
        self.drain();
        // A list traces its array only up to its length, so the rest may hold dead values. An
        // array that no owner has claimed is therefore read as warily as the stack.
        while let Some(array) = self.loose_arrays.pop() {
            if self.mark(array) {
                for place in self.extent(array).unwrap_or_default().step_by(size_of::<usize>()) {
                    // SAFETY: it lies in an allocated cell, which was zeroed first.
                    self.conservative_root(unsafe { (place as *const usize).read_volatile() });
                }
                self.drain();
            }
        }
    }

    pub(super) fn finish_weak(&mut self) {
        let mut traced = 0;
        while let Some(&object) = self.weak.get(traced) {
            if let Some(weak) = weak_type(object) {
                // SAFETY: the type is the object's own.
                unsafe { (weak.trace)(object, self) };
            }
            self.finish_strong();
            traced += 1;
        }
        for &object in &self.weak {
            if let Some(weak) = weak_type(object) {
                // SAFETY: the type is the object's own.
                unsafe { (weak.forget_dead)(object, self) };
            }
        }
        *self.waiting = FastMap::default();
    }

    fn drain(&mut self) {
        loop {
            self.scan_pending();
            let Some(array) = self.long_arrays.pop() else { return };
            let stretch = &array[..array.len().min(STRETCH)];
            if array.len() > STRETCH {
                self.long_arrays.push(array.part(STRETCH..));
            }
            // A test without branches passes quickly over a list of numbers.
            if stretch.iter().fold(false, |found, value| found | value.get().is_cell()) {
                self.values(stretch);
            }
        }
    }

    /// Each cell waits in a short queue, so that it is in the cache when its turn comes.
    fn scan_pending(&mut self) {
        let (mut queue, mut first, mut end) = ([0; LOOKAHEAD], 0, 0);
        loop {
            while end - first < LOOKAHEAD
                && let Some(cell) = self.pending.pop()
            {
                // The elements of a short list reach into a second line.
                prefetch(cell);
                prefetch(cell + 64);
                queue[end % LOOKAHEAD] = cell;
                end += 1;
            }
            if first == end {
                return;
            }
            let cell = queue[first % LOOKAHEAD];
            first += 1;
            self.scan(cell);
            if let Some(wake) = self.wake {
                wake(self, cell);
            }
        }
    }

    #[inline(always)]
    fn scan(&mut self, cell: usize) {
        // SAFETY: each arm views the cell as what its kind says it is.
        unsafe {
            match header(cell).kind.get() {
                Kind::Object => Object::at(cell).trace_properties(self),
                Kind::List | Kind::SlowList => {
                    Object::at(cell).trace_properties(self);
                    List::at_address(cell).trace_elements(self);
                }
                Kind::String => JsString::at(cell).trace_units(self),
                Kind::Values => self.array(Values::at(cell).into()),
                Kind::Cell => self.value(Value::from_bits((*(cell as *const layout::Cell)).value)),
                Kind::Symbol => Symbol::at(cell).description().trace(self),
                Kind::Free | Kind::BigInt | Kind::Bytes => {}
                Kind::Closure => {
                    Object::at(cell).trace_properties(self);
                    self.shape(Object::at(cell).instance_shape());
                    let start = cell + size_of::<layout::FunctionObject>();
                    let end = self.extent(cell).map_or(start, |extent| extent.end);
                    self.values(std::slice::from_raw_parts(start as _, (end - start) / 8));
                }
                _ => self.scan_native(Object::at(cell)),
            }
        }
    }

    fn scan_native(&mut self, object: Object) {
        object.trace_properties(self);
        if let Some(native) = object.native_type() {
            // SAFETY: the type is the object's own.
            unsafe { (native.trace)(object, self) };
            if native.weak.is_some() {
                self.weak.push(object);
            }
        }
    }
}

fn weak_type(object: Object) -> Option<&'static WeakType> {
    object.native_type()?.weak.as_ref()
}

#[inline]
pub fn prefetch(_address: usize) {
    // SAFETY: a prefetch changes nothing, and takes any address.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_address as *const i8);
    }
    // SAFETY: the same.
    #[cfg(target_arch = "aarch64")]
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) _address, options(nostack, readonly));
    }
}

/// # Safety
/// An allocated cell must start at `cell`, and stay for `'a`.
unsafe fn header<'a>(cell: usize) -> &'a Header {
    // SAFETY: the caller's promise.
    unsafe {
        debug_assert!(*(cell as *const u8) != POISON, "a freed cell is in use");
        &*(cell as *const Header)
    }
}
