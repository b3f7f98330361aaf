//! Runs ES modules in the standard's order, in a program that awaits at its top level or has an
//! `import(…)`. In any other program that order is fixed, and the compiler lays it out.

use std::cell::Cell;

use crate::builtins::asynchronous::runtime_calls::start_async;
use crate::builtins::promise::{Promise, Reaction, Settled};
use crate::sys::output;
use crate::vm::prelude::*;

#[derive(Clone, Copy, Trace)]
enum Status {
    Fresh,
    /// The search has reached it as its `index`th module, and from there the `lowest`th, as in
    /// Tarjan's algorithm.
    Visited {
        index: usize,
        lowest: usize,
    },
    /// The search has left its cycle, which this module stands for.
    Evaluated {
        root: Gc<Module>,
    },
    Failed(Value),
}

#[derive(Trace)]
pub struct Module {
    body: Value,
    awaits: bool,
    dependencies: List,
    status: Cell<Status>,
    /// While it waits for its own `await`s or for dependencies, when it started to.
    waiting_since: Cell<Option<usize>>,
    unfinished_dependencies: Cell<usize>,
    /// The modules that wait for it.
    dependents: List,
    /// Settled when it has run, if something has asked for this very module.
    completion: Cell<Option<Gc<Promise>>>,
}

native!(Module = Module);

static CLOCK: Global<Cell<usize>> = Global::cell(0);
pub(super) static MAIN_IS_WAITING: Global<Cell<bool>> = Global::cell(false);

/// Node's status for a top level that waits for something that can no longer happen.
const UNSETTLED_STATUS: i32 = 13;

fn tick() -> usize {
    CLOCK.replace(CLOCK.get() + 1)
}

fn module(value: Value) -> Gc<Module> {
    value.as_native().expect("the compiler passes a module")
}

fn modules(list: List) -> impl Iterator<Item = Gc<Module>> {
    list.iter().map(module)
}

impl Gc<Module> {
    /// The module whose end means that this one's whole cycle has run.
    fn root(self) -> Self {
        if let Status::Evaluated { root } = self.status.get() { root } else { self }
    }

    fn has_failed(self) -> bool {
        matches!(self.root().status.get(), Status::Failed(_))
    }

    /// Runs it and its dependencies as far as they go without waiting.
    fn start(self, cx: &mut Context) -> Completion<()> {
        let open = List::with_capacity(4);
        self.visit(open, cx).map_err(|thrown| {
            let (backtrace, error) = (thrown.backtrace(), thrown.catch());
            modules(open).for_each(|it| it.status.set(Status::Failed(error)));
            backtrace.throw(error)
        })
    }

    /// `open` has the visited modules whose cycles the search has not left.
    fn visit(self, open: List, cx: &mut Context) -> Completion<()> {
        match self.root().status.get() {
            Status::Fresh => check_stack()?,
            Status::Failed(error) => return Err(throw(error)),
            Status::Visited { .. } | Status::Evaluated { .. } => return Ok(()),
        }
        let (index, place) = (tick(), open.len());
        let mut lowest = index;
        self.status.set(Status::Visited { index, lowest });
        open.push(self.into());
        for dependency in modules(self.dependencies) {
            dependency.visit(open, cx)?;
            if let Status::Visited { lowest: reached, .. } = dependency.status.get() {
                lowest = lowest.min(reached);
                self.status.set(Status::Visited { index, lowest });
            }
            if dependency.root().waiting_since.get().is_some() {
                self.unfinished_dependencies.update(|count| count + 1);
                dependency.root().dependents.push(self.into());
            }
        }
        if self.awaits || self.unfinished_dependencies.get() > 0 {
            self.waiting_since.set(Some(tick()));
        }
        if self.unfinished_dependencies.get() == 0 {
            self.run_body(cx)?;
        }
        if lowest == index {
            modules(open.copy_of(place..open.len()))
                .for_each(|it| it.status.set(Status::Evaluated { root: self }));
            open.resize(place, Value::UNDEFINED);
        }
        Ok(())
    }

    fn run_body(self, cx: &mut Context) -> Completion<()> {
        if !self.awaits {
            return self.body.call(Value::UNDEFINED, &[], cx).map(drop);
        }
        start_async(self.body, cx)?.subscribe(Reaction::Continue(body_ended, self.into()), cx);
        Ok(())
    }

    fn finish(self, settled: Settled, cx: &Context) {
        self.waiting_since.set(None);
        self.completion.take().inspect(|promise| promise.settle(settled, cx));
    }

    fn fail(self, error: Value, cx: &Context) {
        if !matches!(self.status.replace(Status::Failed(error)), Status::Failed(_)) {
            self.finish(Settled::Rejected(error), cx);
            modules(self.dependents).for_each(|it| it.fail(error, cx));
        }
    }

    /// Adds the modules that can run now that this one has.
    fn release_dependents(self, ready: &mut Rooted<Vec<Self>>) {
        for dependent in modules(self.dependents).filter(|it| !it.has_failed()) {
            dependent.unfinished_dependencies.update(|count| count - 1);
            if dependent.unfinished_dependencies.get() == 0 {
                ready.push(dependent);
                if !dependent.awaits {
                    dependent.release_dependents(ready);
                }
            }
        }
    }

    /// Starts it, and has `reaction` told when it has run or failed.
    fn start_then(self, reaction: Reaction, cx: &mut Context) {
        let started = self.start(cx);
        let promise = self.root().completion.get().unwrap_or_else(Promise::pending);
        promise.subscribe(reaction, cx);
        match started {
            Ok(()) if self.root().waiting_since.get().is_some() => {
                self.root().completion.set(Some(promise));
            }
            ended => promise.settle(ended.map(|()| Value::UNDEFINED).into(), cx),
        }
    }
}

fn body_ended(ended: Value, settled: Settled, cx: &mut Context) -> Completion<()> {
    let ended = module(ended);
    match (ended.status.get(), settled) {
        (Status::Failed(_), _) => {}
        (_, Settled::Rejected(error)) => ended.fail(error, cx),
        (_, Settled::Fulfilled(_)) => {
            ended.finish(settled, cx);
            run_dependents(ended, cx);
        }
    }
    Ok(())
}

fn run_dependents(ended: Gc<Module>, cx: &mut Context) {
    let mut ready = Rooted::new(Vec::new());
    ended.release_dependents(&mut ready);
    ready.get_mut(cx).sort_by_key(|it: &Gc<Module>| it.waiting_since.get());
    for &next in ready.iter() {
        if matches!(next.status.get(), Status::Failed(_)) {
            continue;
        }
        match next.run_body(cx) {
            Ok(()) if next.awaits => {}
            Ok(()) => next.finish(Settled::Fulfilled(Value::UNDEFINED), cx),
            Err(thrown) => next.fail(thrown.catch(), cx),
        }
    }
}

/// At the program's end.
pub fn check_main_is_done() {
    if MAIN_IS_WAITING.get() {
        output::write_error("warning: an `await` at the top level never ended\n");
        if super::STATUS.get() == 0 {
            super::STATUS.set(UNSETTLED_STATUS);
        }
    }
}

pub mod runtime_calls {
    use super::*;

    pub fn new_module(body: Value, awaits: Value) -> Gc<Module> {
        Gc::internal(Module {
            body,
            awaits: awaits.to_boolean(),
            dependencies: List::with_capacity(0),
            status: Cell::new(Status::Fresh),
            waiting_since: Cell::new(None),
            unfinished_dependencies: Cell::new(0),
            dependents: List::with_capacity(0),
            completion: Cell::new(None),
        })
    }

    pub fn add_dependency(importer: Value, imported: Value) {
        module(importer).dependencies.push(imported);
    }

    pub fn run_main_module(main: Value, cx: &mut Context) -> Completion<()> {
        let main = module(main);
        main.start(cx)?;
        if main.waiting_since.get().is_some() {
            MAIN_IS_WAITING.set(true);
            main.start_then(Reaction::Continue(main_ended, Value::UNDEFINED), cx);
        }
        Ok(())
    }

    fn main_ended(_: Value, settled: Settled, _: &mut Context) -> Completion<()> {
        MAIN_IS_WAITING.set(false);
        settled.into_completion().map(drop)
    }

    pub fn require_module(required: Value, cx: &mut Context) -> Completion<()> {
        module(required).start(cx)?;
        match module(required).root().waiting_since.get() {
            Some(_) => Err(plain_error("This module awaits at its top level: use import(…)")),
            None => Ok(()),
        }
    }

    /// An `import(…)` that is under way.
    #[derive(Trace)]
    struct Import {
        module: Gc<Module>,
        read_namespace: Value,
        answer: Gc<Promise>,
    }

    native!(Import = ModuleImport);

    pub fn import_module(
        imported: Value,
        read_namespace: Value,
        cx: &mut Context,
    ) -> Completion<Gc<Promise>> {
        let answer = Promise::pending();
        let import = Gc::internal(Import { module: module(imported), read_namespace, answer });
        crate::builtins::promise::after(Value::UNDEFINED, begin_import, import.into(), cx)?;
        Ok(answer)
    }

    fn begin_import(data: Value, _: Settled, cx: &mut Context) -> Completion<()> {
        let Some(import) = data.as_native::<Import>() else { unreachable!() };
        import.module.start_then(Reaction::Continue(end_import, data), cx);
        Ok(())
    }

    fn end_import(data: Value, settled: Settled, cx: &mut Context) -> Completion<()> {
        let Some(import) = data.as_native::<Import>() else { unreachable!() };
        let namespace = settled
            .into_completion()
            .and_then(|_| import.read_namespace.call(Value::UNDEFINED, &[], cx));
        import.answer.complete(namespace.into(), cx);
        Ok(())
    }
}
