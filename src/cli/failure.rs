//! Exit statuses, and the errors that end a command.

use super::streams;
use crate::archive;
use crate::certificate::{Place, ReadError};
use crate::report::plain;
use crate::verifier::Verdict;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

/// How a command ends.
pub type Run = Result<Status, Failure>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Status {
    Success = 0,
    Rejected = 1,
    Usage = 2,
    Incomplete = 3,
    Undecided = 4,
}

impl Status {
    /// The status of several results together: the gravest of them.
    pub fn gravest(statuses: impl IntoIterator<Item = Self>) -> Self {
        let rising = [Self::Success, Self::Incomplete, Self::Undecided, Self::Usage, Self::Rejected];
        statuses.into_iter().max_by_key(|status| rising.iter().position(|each| each == status)).unwrap_or(Self::Success)
    }
}

impl From<Verdict> for Status {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Verified => Self::Success,
            Verdict::Rejected => Self::Rejected,
            Verdict::Incomplete => Self::Incomplete,
            Verdict::Undecided => Self::Undecided,
        }
    }
}

/// An error, with the text at fault if there is one.
pub struct Failure {
    pub status: Status,
    pub message: String,
    pub place: Option<Box<Place>>,
}

impl Failure {
    pub fn new(status: Status, message: impl ToString) -> Self {
        Self { status, message: message.to_string(), place: None }
    }

    pub fn usage(message: impl ToString) -> Self {
        Self::new(Status::Usage, message)
    }

    /// Says which file holds the cause.
    pub fn within(self, file: &str) -> Self {
        Self { message: format!("{file}: {}", self.message), ..self }
    }

    /// Writes the error to standard error, with the cause underlined.
    pub fn report(&self) -> Status {
        let message = plain(&self.message);
        let title = Level::ERROR.primary_title(&message);
        let parts = self.place.as_deref().map(|Place { line, excerpt, span }| {
            (*line, [&excerpt[..span.start], &excerpt[span.clone()], &excerpt[span.end..]].map(plain))
        });
        let group = match parts {
            None => Group::with_title(title),
            Some((line, parts)) => {
                let cause = AnnotationKind::Primary.span(parts[0].len()..parts[0].len() + parts[1].len());
                title.element(Snippet::source(parts.concat()).line_start(line).annotation(cause))
            }
        };
        streams::remark(&format!("{}\n", Renderer::plain().render(&[group])));
        self.status
    }

    /// For a command whose output starts with a verdict: prints `UNDECIDED` if a limit is the cause.
    pub fn with_verdict(self, json: bool) -> Self {
        if self.status == Status::Undecided {
            // The failure itself is reported next, and sets the status.
            let _ = streams::output(crate::report::unread(&self.message, json).as_bytes());
        }
        self
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        let status = if error.is_limit() { Status::Undecided } else { Status::Usage };
        Self { status, message: error.message().to_owned(), place: error.place().cloned().map(Box::new) }
    }
}

impl From<archive::Error> for Failure {
    fn from(error: archive::Error) -> Self {
        let status = match &error {
            archive::Error::Refused(outcome) => outcome.verdict().into(),
            archive::Error::Unreadable(_, cause) if cause.is_limit() => Status::Undecided,
            archive::Error::OtherVerdict(_, outcome) if outcome.verdict() == Verdict::Undecided => Status::Undecided,
            archive::Error::Damaged(_) | archive::Error::Unreadable(..) | archive::Error::OtherVerdict(..) => {
                Status::Rejected
            }
            archive::Error::Io { .. } | archive::Error::NotFound(_) | archive::Error::Ambiguous(_) => Status::Usage,
        };
        Self::new(status, error)
    }
}

#[cfg(feature = "solver")]
impl From<crate::solver::Error> for Failure {
    fn from(error: crate::solver::Error) -> Self {
        Self::new(if error.is_limit() { Status::Undecided } else { Status::Usage }, error)
    }
}
