//! What happens in each tour, step by step, and what the presenter says of it.

use cotejo_core::{Provider, Text, text};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// What the presenter has happen.
#[derive(Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Ending {
    Success,
    Refusal,
    ListHit,
    FaceMismatch,
    LedgerDown,
    OutOfAcai,
    LaptopClosed,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Act {
    SignIn,
    Request,
    RequestWithoutAcai,
    TopUpAndRepeat,
    OpenLink,
    /// The button that starts with these words, after ticking these boxes.
    Press(&'static str, &'static [&'static str]),
    CloseLaptop,
    OpenLaptop,
    VerifyOriginal,
    VerifyAltered,
}

pub struct Script {
    /// Each is announced, and then done.
    pub steps: Vec<(Act, Text)>,
    /// What the audience should take from it.
    pub moral: Text,
}

/// The endings that a provider's real service can have.
pub fn endings(provider: Provider) -> &'static [Ending] {
    use Ending::*;
    match provider {
        Provider::Agetic => &[Success, Refusal, LedgerDown, LaptopClosed],
        Provider::Idg => &[Success, ListHit, FaceMismatch],
        Provider::Soyio => &[Success, Refusal, LaptopClosed],
        Provider::Bmonkey => &[Success, Refusal, OutOfAcai],
        Provider::Modo => &[Success, Refusal],
    }
}

pub fn of(provider: Provider, ending: Ending) -> Script {
    match provider {
        Provider::Agetic => agetic(ending),
        Provider::Idg => idg(ending),
        Provider::Soyio => soyio(ending),
        Provider::Bmonkey => bmonkey(ending),
        Provider::Modo => modo(ending),
    }
}

fn press(label: &'static str, caption: Text) -> (Act, Text) {
    (Act::Press(label, &[]), caption)
}

fn open_link() -> (Act, Text) {
    (
        Act::OpenLink,
        text!("La persona abre el enlace en su teléfono.", "The person opens the link on their phone."),
    )
}

fn close_laptop() -> (Act, Text) {
    (
        Act::CloseLaptop,
        text!(
            "El oficial cierra su portátil y se va a casa.",
            "The officer closes the laptop and goes home."
        ),
    )
}

fn open_laptop() -> (Act, Text) {
    (
        Act::OpenLaptop,
        text!(
            "Abre el portátil, y Cotejo pregunta qué pasó mientras tanto.",
            "The laptop opens, and Cotejo asks what happened meanwhile."
        ),
    )
}

fn caught_up() -> Text {
    text!(
        "El aviso no llegó, y aun así no se perdió nada: Cotejo se puso al día por sí solo.",
        "The notification never arrived, and still nothing was lost: Cotejo caught up by itself."
    )
}

fn agetic(ending: Ending) -> Script {
    let start = [
        (
            Act::SignIn,
            text!(
                "El oficial pide a Ana que inicie sesión con su Ciudadanía Digital.",
                "The officer asks Ana to sign in with her Ciudadanía Digital."
            ),
        ),
        press(
            "ANA",
            text!(
                "Ana se identifica ante AGETIC. Cotejo nunca ve su contraseña.",
                "Ana identifies herself to AGETIC. Cotejo never sees her password."
            ),
        ),
        (
            Act::Request,
            text!(
                "El oficial envía el contrato para que ella lo apruebe.",
                "The officer sends the contract for her to approve."
            ),
        ),
        open_link(),
    ];
    let approve = press(
        "Aprobar",
        text!("Ana lee el contrato y lo aprueba.", "Ana reads the contract and approves it."),
    );
    let (rest, moral) = match ending {
        Ending::Refusal => (
            vec![press(
                "Rechazar",
                text!("Ana no está de acuerdo y lo rechaza.", "Ana disagrees, and rejects it."),
            )],
            text!(
                "La negativa queda registrada con su hora, igual que una aprobación.",
                "The refusal is recorded with its time, as an approval would be."
            ),
        ),
        Ending::LedgerDown => (
            vec![(
                Act::Press("Aprobar", &["ledger_down"]),
                text!(
                    "Ana aprueba, pero el registro de AGETIC no responde.",
                    "Ana approves, but AGETIC's ledger is down."
                ),
            )],
            text!(
                "Sin registro no hay aprobación. El caso figura como fallido, y se puede enviar de nuevo.",
                "With no ledger entry there is no approval. The case shows as failed, and can be sent again."
            ),
        ),
        Ending::LaptopClosed => (vec![close_laptop(), approve, open_laptop()], caught_up()),
        _ => (
            vec![
                approve,
                (
                    Act::VerifyOriginal,
                    text!(
                        "Años después, un auditor trae el contrato. Se verifica sin conexión.",
                        "Years later, an auditor brings the contract. It is verified offline."
                    ),
                ),
                (
                    Act::VerifyAltered,
                    text!(
                        "Alguien cambia una cifra del monto y presenta esa copia.",
                        "Someone changes one digit of the amount, and presents that copy."
                    ),
                ),
            ],
            text!(
                "Basta un byte distinto. Cotejo dice de qué documento proviene la copia y qué cambió.",
                "One different byte is enough. Cotejo says which document the copy stems from, and what changed."
            ),
        ),
    };
    Script { steps: start.into_iter().chain(rest).collect(), moral }
}

fn idg(ending: Ending) -> Script {
    let (last, moral) = match ending {
        Ending::ListHit => (
            press(
                "El nombre figura",
                text!(
                    "Darío muestra su cédula y su rostro. Su nombre figura en listas.",
                    "Darío shows his card and his face. His name is on lists."
                ),
            ),
            text!(
                "Una coincidencia puede ser un homónimo. El oficial confirma o descarta cada una antes de decidir.",
                "A hit may be a namesake. The officer confirms or dismisses each one before deciding."
            ),
        ),
        Ending::FaceMismatch => (
            press(
                "El rostro no",
                text!("Alguien se presenta con la cédula de Elena.", "Someone turns up with Elena's card."),
            ),
            text!(
                "El parecido queda bajo el umbral, y el caso llega con una alerta.",
                "The likeness is under the threshold, and the case arrives flagged."
            ),
        ),
        _ => (
            press(
                "Todo en orden",
                text!(
                    "Ana fotografía su cédula y pasa la prueba de vida.",
                    "Ana photographs her card and passes the liveness check."
                ),
            ),
            text!(
                "IDG entrega datos y puntajes. La decisión es siempre del oficial.",
                "IDG gives data and scores. The decision is always the officer's."
            ),
        ),
    };
    let request = (
        Act::Request,
        text!("El oficial crea un enlace de verificación.", "The officer creates a verification link."),
    );
    Script { steps: vec![request, open_link(), last], moral }
}

fn soyio(ending: Ending) -> Script {
    let start = [
        (
            Act::Request,
            text!(
                "El oficial pide a Fabián su consentimiento y sus datos.",
                "The officer asks Fabián for his consent and his data."
            ),
        ),
        open_link(),
    ];
    let consent = press(
        "Acepto",
        text!(
            "Fabián ve qué datos se piden y para qué, y acepta.",
            "Fabián sees which data is asked for and why, and agrees."
        ),
    );
    let verify = press(
        "Todo en orden",
        text!(
            "Verifica su identidad con su cédula y su rostro.",
            "He verifies his identity with his card and his face."
        ),
    );
    let (rest, moral) = match ending {
        Ending::Refusal => (
            vec![press(
                "Simular que lo deja",
                text!(
                    "Fabián no acepta, y la solicitud caduca.",
                    "Fabián does not agree, and the request runs out."
                ),
            )],
            text!("Sin consentimiento no llega ningún dato.", "With no consent, no data arrives."),
        ),
        Ending::LaptopClosed => (vec![close_laptop(), consent, verify, open_laptop()], caught_up()),
        _ => (
            vec![consent, verify],
            text!(
                "El caso guarda los datos verificados, cada permiso con su plazo, y la evidencia.",
                "The case keeps the verified data, each permission with its term, and the evidence."
            ),
        ),
    };
    Script { steps: start.into_iter().chain(rest).collect(), moral }
}

fn bmonkey(ending: Ending) -> Script {
    let mut steps = if ending == Ending::OutOfAcai {
        vec![
            (
                Act::RequestWithoutAcai,
                text!(
                    "El oficial pide reusar la identidad de Ana, pero se agotaron los Açaí.",
                    "The officer asks to reuse Ana's identity, but the Açaí have run out."
                ),
            ),
            (
                Act::TopUpAndRepeat,
                text!(
                    "La organización recarga su cuenta, y el oficial lo envía de nuevo.",
                    "The organisation tops up its account, and the officer sends it again."
                ),
            ),
        ]
    } else {
        vec![(
            Act::Request,
            text!(
                "Ana ya tiene una billetera. El oficial pide reusar su identidad.",
                "Ana already has a wallet. The officer asks to reuse her identity."
            ),
        )]
    };
    steps.push((
        Act::OpenLink,
        text!("Ana recibe el aviso y abre su billetera.", "Ana gets the notice, and opens her wallet."),
    ));
    let (last, moral) = match ending {
        Ending::Refusal => (
            press(
                "Rechazar",
                text!("Ana prefiere no compartir sus datos.", "Ana prefers not to share her data."),
            ),
            text!(
                "El caso ofrece hacer un KYC completo en su lugar.",
                "The case offers a full KYC in its place."
            ),
        ),
        _ => (
            press(
                "Aprobar",
                text!("Ana aprueba que se compartan sus datos.", "Ana approves sharing her data."),
            ),
            text!(
                "Cuesta menos que un KYC con biometría, y cada cargo queda en el caso.",
                "It costs less than KYC with biometrics, and each charge is on the case."
            ),
        ),
    };
    steps.push(last);
    Script { steps, moral }
}

fn modo(ending: Ending) -> Script {
    let start = [
        (
            Act::Request,
            text!(
                "El oficial pide permiso para debitar de las cuentas de Ana.",
                "The officer asks for permission to debit Ana's accounts."
            ),
        ),
        open_link(),
    ];
    let (rest, moral) = match ending {
        Ending::Refusal => (
            vec![press("No autorizar", text!("Ana no lo autoriza.", "Ana does not authorise it."))],
            text!(
                "El banco no emite ningún token, y la negativa queda en el caso.",
                "The bank issues no token, and the refusal is on the case."
            ),
        ),
        _ => (
            vec![
                press("Ingresar", text!("Ana entra a su banco.", "Ana signs in to her bank.")),
                press(
                    "Confirmar",
                    text!(
                        "Escribe el código que recibió por SMS.",
                        "She types the code that she got by SMS."
                    ),
                ),
                press(
                    "Autorizar",
                    text!("Elige las cuentas y autoriza.", "She chooses the accounts, and authorises."),
                ),
            ],
            text!(
                "Cotejo comprobó el token con las reglas de MODO, y podrá renovarlo o revocarlo.",
                "Cotejo checked the token against MODO's rules, and can refresh or revoke it."
            ),
        ),
    };
    Script { steps: start.into_iter().chain(rest).collect(), moral }
}
