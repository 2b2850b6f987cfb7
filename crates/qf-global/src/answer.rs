//! Yes with a witness, or no with a reason.

/// The answer to a question of existence. A witness has been checked before it is returned.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Answer<Witness, Reason> {
    /// The thing that was asked for.
    Yes(Witness),
    /// Why there is none.
    No(Reason),
}

impl<W, R> Answer<W, R> {
    /// Whether there is a witness.
    pub fn is_yes(&self) -> bool {
        matches!(self, Self::Yes(_))
    }

    /// The witness, if there is one.
    pub fn witness(self) -> Option<W> {
        if let Self::Yes(witness) = self {
            Some(witness)
        } else {
            None
        }
    }

    /// The reason, if there is no witness.
    pub fn reason(self) -> Option<R> {
        if let Self::No(reason) = self {
            Some(reason)
        } else {
            None
        }
    }

    /// The same answer with another witness, or the error in making it.
    pub fn try_map<V, E>(self, change: impl FnOnce(W) -> Result<V, E>) -> Result<Answer<V, R>, E> {
        Ok(match self {
            Self::Yes(witness) => Answer::Yes(change(witness)?),
            Self::No(reason) => Answer::No(reason),
        })
    }
}
