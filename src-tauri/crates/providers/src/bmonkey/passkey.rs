//! A passkey held in software, so that a test holder can sign in with no browser.

use base64::{Engine, prelude::BASE64_STANDARD};
use passkey::{
    authenticator::{Authenticator, UiHint, UserCheck, UserValidationMethod},
    client::{Client, DefaultClientData},
    crypto::{CoseKey, aws_lc_rs::AwsLcRsBackend, coset::CborSerializable},
    types::{
        Passkey,
        ctap2::{Aaguid, Ctap2Error},
        webauthn::CredentialCreationOptions,
    },
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use url::Url;

use super::Ceremony;
use crate::{Failure, Secret, is_loopback};

/// It tells the server that its user was verified, and verifies nobody. It is not for a real wallet.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct SoftPasskey {
    /// The name that the wallet knows its holder by.
    pub username: String,
    rp_id: String,
    credential_id: Vec<u8>,
    user_handle: Vec<u8>,
    /// A COSE key, in base64.
    key: Secret,
}

impl SoftPasskey {
    /// Makes a passkey for a registration, and the credential that finishes it.
    pub async fn create(api: &Url, ceremony: &Ceremony) -> Result<(Self, Value), Failure> {
        let options = CredentialCreationOptions::deserialize(&ceremony.options).map_err(unusable)?;
        let (rp, user) = (&options.public_key.rp, &options.public_key.user);
        let rp_id = rp.id.clone().unwrap_or_else(|| api.host_str().unwrap_or_default().into());
        let (username, user_handle) = (user.name.clone(), user.id.to_vec());
        let mut client = Client::new(authenticator(None)).allows_insecure_localhost(true);
        let created =
            client.register(&origin(api, &rp_id)?, options, DefaultClientData).await.map_err(unusable)?;
        let made = client.authenticator().store().clone().ok_or_else(|| unusable("no key"))?;
        let key = Secret::new(BASE64_STANDARD.encode(made.key.to_vec().map_err(unusable)?));
        let passkey = Self { username, rp_id, credential_id: made.credential_id.into(), user_handle, key };
        Ok((passkey, json!(created)))
    }

    /// The credential that finishes a sign-in.
    pub async fn sign(&self, api: &Url, ceremony: &Ceremony) -> Result<Value, Failure> {
        let key = BASE64_STANDARD.decode(self.key.expose()).map_err(unusable)?;
        let held = Passkey {
            key: CoseKey::from_slice(&key).map_err(unusable)?,
            credential_id: self.credential_id.clone().into(),
            rp_id: self.rp_id.clone(),
            user_handle: Some(self.user_handle.clone().into()),
            username: None,
            user_display_name: None,
            counter: None,
            extensions: Default::default(),
        };
        let options = Deserialize::deserialize(&ceremony.options).map_err(unusable)?;
        let mut client = Client::new(authenticator(Some(held))).allows_insecure_localhost(true);
        let signed = client.authenticate(&origin(api, &self.rp_id)?, options, DefaultClientData).await;
        Ok(json!(signed.map_err(unusable)?))
    }
}

/// The page that a browser would run the ceremony on.
fn origin(api: &Url, rp_id: &str) -> Result<Url, Failure> {
    let port = api.port_or_known_default().filter(|_| is_loopback(api) && rp_id == "localhost");
    port.map_or_else(|| format!("https://{rp_id}"), |port| format!("http://localhost:{port}"))
        .parse()
        .map_err(unusable)
}

fn authenticator(held: Option<Passkey>) -> Authenticator<Option<Passkey>, Unattended, AwsLcRsBackend> {
    Authenticator::new(Aaguid::new_empty(), held, Unattended, AwsLcRsBackend)
}

fn unusable(cause: impl std::fmt::Debug) -> Failure {
    Failure::Passkey(format!("{cause:?}"))
}

struct Unattended;

#[async_trait::async_trait]
impl UserValidationMethod for Unattended {
    type PasskeyItem = Passkey;

    async fn check_user<'a>(
        &self,
        _: UiHint<'a, Passkey>,
        presence: bool,
        verification: bool,
    ) -> Result<UserCheck, Ctap2Error> {
        Ok(UserCheck { presence, verification })
    }

    fn is_verification_enabled(&self) -> Option<bool> {
        Some(true)
    }

    fn is_presence_enabled(&self) -> bool {
        true
    }
}
