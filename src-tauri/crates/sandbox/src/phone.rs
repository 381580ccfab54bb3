//! Plays a person's browser on the stand-ins' pages. It reads only the markup that they and the console write.

use std::{io, sync::Arc};

use axum::http::{Method, header};
use maud::html;
use url::{Host, Url, form_urlencoded};

use crate::wire::{BROWSER, Party, Wire};

const MAX_REDIRECTS: usize = 8;

/// One browser tab, which reaches loopback only.
pub struct Phone {
    wire: Arc<Wire>,
    sandbox_url: String,
    /// The stand-in that its calls to the console are noted under.
    provider: String,
    address: Option<Url>,
    page: String,
}

impl Phone {
    pub(crate) fn new(wire: Arc<Wire>, sandbox_url: &str) -> Self {
        Self {
            wire,
            sandbox_url: format!("{sandbox_url}/"),
            provider: String::new(),
            address: None,
            page: String::new(),
        }
    }

    /// The HTML on its screen. Blank until it has opened something.
    pub fn page(&self) -> &str {
        &self.page
    }

    /// Goes to an address.
    pub async fn open(&mut self, link: &str) -> io::Result<()> {
        self.go(link.parse().map_err(io::Error::other)?, None).await
    }

    /// Presses the first button whose words start with `label`, having ticked the boxes named in `ticks`.
    pub async fn press(&mut self, label: &str, ticks: &[&str]) -> io::Result<()> {
        let missing = || io::Error::other(format!("the page has no button “{label}”"));
        let fields = self
            .page
            .split("<form")
            .skip(1)
            .find_map(|form| filled(form.split("</form>").next()?, label, ticks));
        let (fields, address) = fields.zip(self.address.clone()).ok_or_else(missing)?;
        let form = form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish();
        self.go(address, Some(form)).await
    }

    async fn go(&mut self, mut address: Url, mut form: Option<String>) -> io::Result<()> {
        for _ in 0..MAX_REDIRECTS {
            if !matches!(address.host(), Some(Host::Ipv4(host)) if host.is_loopback()) {
                return Err(io::Error::other("the simulated phone reaches this computer only"));
            }
            let inside = address.as_str().strip_prefix(&self.sandbox_url);
            if let Some(path) = inside {
                self.provider = path.split('/').next().unwrap_or_default().into();
            }
            let call = match form.take() {
                Some(form) => self
                    .wire
                    .post(address.as_str())
                    .header(header::CONTENT_TYPE, "application/x-www-form-urlencoded")
                    .body(form),
                None => self.wire.request(Method::GET, address.as_str()),
            };
            let call = call.header(header::USER_AGENT, BROWSER).header(header::ACCEPT_LANGUAGE, "es");
            let answer =
                self.wire.send(inside.is_none().then_some((&self.provider, Party::Person)), call).await;
            let next = answer
                .as_ref()
                .and_then(|answer| address.join(answer.headers.get(header::LOCATION)?.to_str().ok()?).ok());
            let Some(next) = next else {
                let unreachable = html! { main { h1 { "No se pudo abrir la página" } p { "El servidor de la organización no responde." } } };
                self.page = answer
                    .map_or(unreachable.into_string(), |answer| String::from_utf8_lossy(&answer.body).into());
                self.address = Some(address);
                return Ok(());
            };
            address = next;
        }
        Err(io::Error::other("too many redirects"))
    }
}

/// What `form` sends when that button is pressed, if it has the button.
fn filled(form: &str, label: &str, ticks: &[&str]) -> Option<Vec<(String, String)>> {
    let button = form.split("<button").skip(1).find(|button| words_after_tag(button).starts_with(label))?;
    let field = |tag: &str| {
        let (tag, name) = (tag.split('>').next()?, attribute(tag, "name")?);
        let is_box = attribute(tag, "type").is_some_and(|kind| kind == "checkbox");
        let is_sent = !is_box || tag.contains(" checked") || ticks.contains(&name.as_str());
        // A code is typed as the page's own simulated SMS gives it.
        let shown = || {
            form.split_once(&format!(" id=\"{name}\""))
                .and_then(|(_, rest)| rest.split(['>', '<']).nth(1))
                .map(String::from)
        };
        is_sent.then(|| (name.clone(), attribute(tag, "value").or_else(shown).unwrap_or_else(|| "on".into())))
    };
    Some(form.split("<input").skip(1).chain([button]).filter_map(field).collect())
}

fn attribute(tag: &str, name: &str) -> Option<String> {
    let (_, rest) = tag.split('>').next()?.split_once(&format!(" {name}=\""))?;
    Some(rest.split('"').next()?.replace("&quot;", "\"").replace("&amp;", "&"))
}

/// The text of markup that starts inside a tag.
fn words_after_tag(markup: &str) -> String {
    markup.split('<').filter_map(|piece| Some(piece.split_once('>')?.1)).collect()
}
