//! Yes with a witness, or no with a reason.

use fqt::{Place, Poly};

/// The answer to a question of existence. A witness has been checked before it is returned.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub enum Answer<Witness, Reason> {
    /// The thing that was asked for.
    Yes(Witness),
    /// Why there is none.
    No(Reason),
}

/// A non-trivial zero, or a place where the form is anisotropic.
pub type Isotropy<F> = Answer<Vec<Poly<F>>, Place<F>>;

impl<W, R> Answer<W, R> {
    /// Whether there is a witness.
    pub fn is_yes(&self) -> bool {
        matches!(self, Self::Yes(_))
    }

    /// The witness, if there is one.
    pub fn witness(self) -> Option<W> {
        match self {
            Self::Yes(witness) => Some(witness),
            Self::No(_) => None,
        }
    }

    /// The reason, if there is no witness.
    pub fn reason(self) -> Option<R> {
        match self {
            Self::Yes(_) => None,
            Self::No(reason) => Some(reason),
        }
    }

    /// The same answer with another witness.
    pub fn map<V>(self, change: impl FnOnce(W) -> V) -> Answer<V, R> {
        match self {
            Self::Yes(witness) => Answer::Yes(change(witness)),
            Self::No(reason) => Answer::No(reason),
        }
    }

    /// The same answer with another witness, or the error in making it.
    pub fn try_map<V, E>(self, change: impl FnOnce(W) -> Result<V, E>) -> Result<Answer<V, R>, E> {
        match self {
            Self::Yes(witness) => change(witness).map(Answer::Yes),
            Self::No(reason) => Ok(Answer::No(reason)),
        }
    }
}
