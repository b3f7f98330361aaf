//! Messages with their source lines.

use ajs_frontend::base::diagnostic::{Diagnostic, Label};
use ajs_frontend::base::source::{FileId, SourceMap};
pub use annotate_snippets::Renderer;
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Snippet};

/// More warnings than this would bury the errors.
const MAX_WARNINGS: usize = 20;

/// Nobody reads more errors than this.
const MAX_ERRORS: usize = 200;

/// `advice` follows the count of those that are left out.
pub fn diagnostics(
    renderer: &Renderer,
    diagnostics: &[Diagnostic],
    sources: &SourceMap,
    advice: &str,
) -> String {
    let (mut text, mut errors, mut warnings) = (String::new(), 0, 0);
    for each in diagnostics {
        let (count, most) = match each.is_error() {
            true => (&mut errors, MAX_ERRORS),
            false => (&mut warnings, MAX_WARNINGS),
        };
        *count += 1;
        if *count <= most {
            text += &(diagnostic(renderer, each, sources) + "\n\n");
        }
    }
    for (count, most, kind) in
        [(errors, MAX_ERRORS, "errors"), (warnings, MAX_WARNINGS, "warnings")]
    {
        if count > most {
            text += &format!("{} more {kind}{advice}\n", count - most);
        }
    }
    text
}

fn diagnostic(renderer: &Renderer, diagnostic: &Diagnostic, sources: &SourceMap) -> String {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let mut files = vec![diagnostic.primary.span.file];
    for label in &diagnostic.secondary {
        if !files.contains(&label.span.file) {
            files.push(label.span.file);
        }
    }
    let snippets = files.into_iter().map(|file| snippet(diagnostic, file, sources));
    let group = level.primary_title(&diagnostic.title).elements(snippets);
    render(renderer, group, diagnostic.hint.as_deref())
}

pub fn failure(renderer: &Renderer, title: &str, hint: Option<&str>) -> String {
    render(renderer, Group::with_title(Level::ERROR.primary_title(title)), hint)
}

fn render(renderer: &Renderer, group: Group, hint: Option<&str>) -> String {
    // A hint may quote the source, which must not be able to steer a terminal.
    let hint = hint.map(|hint| hint.replace(|c: char| c.is_control() && c != '\n', "\u{fffd}"));
    renderer.render(&[group.elements(hint.map(|hint| Level::HELP.with_name("hint").message(hint)))])
}

/// The labels that lie in one file, on just the lines that hold them.
fn snippet<'a>(
    diagnostic: &'a Diagnostic,
    file: FileId,
    sources: &'a SourceMap,
) -> Snippet<'a, Annotation<'a>> {
    let source = sources.file(file);
    let secondary = diagnostic.secondary.iter().map(|label| (AnnotationKind::Context, label));
    let labels: Vec<(AnnotationKind, &Label)> =
        std::iter::once((AnnotationKind::Primary, &diagnostic.primary))
            .chain(secondary)
            .filter(|(_, label)| label.span.file == file)
            .collect();
    let line_of = |label: &Label| source.line_column(label.span.start).line;
    let bytes_of = |line| source.line_range(line).unwrap_or_default();
    let lines = labels.iter().map(|(_, label)| line_of(label));
    let (first, last) = (lines.clone().min().unwrap_or(1), lines.max().unwrap_or(1));
    let shown = bytes_of(first).start..bytes_of(last).end;
    let annotations = labels.iter().map(|&(kind, label)| {
        // A span of several lines is marked on its first.
        let end = label.span.range().end.min(bytes_of(line_of(label)).end);
        let start = label.span.range().start.min(end);
        let message = Some(&*label.message).filter(|message| !message.is_empty());
        kind.span(start - shown.start..end - shown.start).label(message)
    });
    Snippet::source(&source.text()[shown.clone()])
        .path(source.path().to_string_lossy())
        .line_start(first as usize)
        .annotations(annotations)
}
