use crate::{Problem, Secret};

/// Why a call to a provider gave no usable answer. Each variant has a different remedy.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    /// No connection to this host could be made, so nothing was sent.
    #[error("cannot reach {0}")]
    Unreachable(String),
    /// This proxy could not be reached or would not connect to this host, so nothing was sent.
    #[error("the proxy {0} gave no way to {1}")]
    ProxyFailed(String, String),
    /// A proxy wants a user name and password, or others, so nothing was sent.
    #[error("the proxy refused the login")]
    ProxyLogin,
    /// This host's certificate is not trusted, so nothing was sent.
    #[error("no secure connection to {0}")]
    Untrusted(String),
    /// This host wants another TLS client certificate, so it read nothing.
    #[error("{0} refused the client certificate")]
    CertificateRefused(String),
    /// This host did not answer within these seconds. It may have acted on the request.
    #[error("{0} did not answer in {1} s")]
    TimedOut(String, u64),
    /// The connection to this host broke. It may have acted on the request.
    #[error("the connection to {0} broke")]
    Interrupted(String),
    /// A web page or a redirect came with this status, as from a proxy or a captive portal.
    #[error("a web page came in place of an answer (HTTP {0})")]
    WebPage(u16),
    /// The answer, with this status, is not in the provider's format.
    #[error("unexpected answer (HTTP {0})")]
    Unexpected(u16),
    /// The provider is down or busy: its status and its words.
    #[error("the provider is unavailable (HTTP {0}): {1}")]
    Unavailable(u16, String),
    /// The organisation's token has expired.
    #[error("the system token has expired")]
    TokenExpired,
    /// The organisation's credentials were refused, in these words.
    #[error("the credentials were refused: {0}")]
    CredentialsRefused(String),
    /// The person's session is over, in these words.
    #[error("the person's session was refused: {0}")]
    SessionRefused(String),
    /// The request was refused: the status and the provider's words.
    #[error("refused (HTTP {0}): {1}")]
    Refused(u16, String),
    /// The provider answered with this error.
    #[error("HTTP {}: {}", .0.status, .0.words)]
    Problem(Box<Problem>),
    /// A WebAuthn ceremony could not be run, for this reason.
    #[error("the passkey cannot be used: {0}")]
    Passkey(String),
    /// The identity provider's answer failed this check.
    #[error("the sign-in cannot be trusted: {0}")]
    UntrustedSignIn(String),
}

impl Failure {
    /// Whether the provider may have acted on the request all the same.
    pub fn leaves_doubt(&self) -> bool {
        matches!(
            self,
            Self::TimedOut(..)
                | Self::Interrupted(_)
                | Self::Unexpected(_)
                | Self::WebPage(500..)
                | Self::Unavailable(500.., _)
        ) || matches!(self, Self::Problem(problem) if problem.status >= 500)
    }

    /// The same failure, with `secret` masked in the provider's words.
    pub(crate) fn without(mut self, secret: &Secret) -> Self {
        if let Self::Unavailable(_, words) | Self::CredentialsRefused(words) | Self::Refused(_, words) =
            &mut self
        {
            *words = secret.mask_in(words);
        }
        self
    }
}
