//! Why a command did not succeed.

#[derive(Debug)]
pub enum Failure {
    /// The program has errors, and they have been shown.
    Reported,
    /// A fault that has no place in a source.
    Message { title: String, hint: Option<String> },
}

impl Failure {
    pub fn new(title: impl Into<String>) -> Self {
        Self::Message { title: title.into(), hint: None }
    }

    pub fn with_hint(title: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::Message { title: title.into(), hint: Some(hint.into()) }
    }

    /// `action` completes "cannot …".
    pub fn io(action: impl std::fmt::Display, error: &std::io::Error) -> Self {
        Self::new(format!("cannot {action}: {}", reason(error)))
    }
}

/// The system's words for an error, without its number.
pub fn reason(error: &std::io::Error) -> String {
    let mut text = error.to_string();
    text.truncate(text.find(" (os error").unwrap_or(text.len()));
    text.get_mut(..1).map(str::make_ascii_lowercase);
    text
}
