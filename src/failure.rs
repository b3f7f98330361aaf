//! Why a command did not succeed.

#[derive(Debug)]
pub struct Failure {
    pub status: u8,
    pub message: Option<Message>,
}

/// A fault that has no span of source to show.
#[derive(Debug)]
pub struct Message {
    pub title: String,
    pub hint: Option<String>,
}

impl Failure {
    /// The program has errors, and they have been shown.
    pub const REPORTED: Self = Self { status: 1, message: None };

    pub fn new(title: impl Into<String>) -> Self {
        Self { status: 1, message: Some(Message { title: title.into(), hint: None }) }
    }

    pub fn with_hint(title: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { status: 1, message: Some(Message { title: title.into(), hint: Some(hint.into()) }) }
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
