//! What a certificate does and does not prove.

use cotejo_print::Style;

use crate::{Provider, Text, cases::Case, paper::Composer};

pub(super) fn describe(page: &mut Composer, case: &Case, public_key: &str) {
    let name = case.summary.provider.name();
    let proves = text!(
        "Que quien tiene la clave de abajo declara que su espacio de trabajo registró estos hechos, con estos archivos y estos mensajes de {name}. Si la firma del paquete es válida, nada de ello cambió desde que se exportó.",
        "That the holder of the key below states that their workspace recorded these events, with these files and these messages from {name}. If the pack's signature is valid, none of it has changed since the export."
    );
    let approved = (!case.approvals.is_empty()).then(|| {
        text!(
            "Un archivo con el mismo SHA-256 tiene exactamente los bytes cuya aprobación se registró.",
            "A file with the same SHA-256 has exactly the bytes whose approval was recorded."
        )
    });
    let time = text!(
        "Las horas son las del equipo del emisor, salvo que se indique otra cosa: no hay sello de tiempo de un tercero.",
        "Times are those of the issuer's computer unless stated otherwise: there is no third party's time stamp."
    );
    page.heading(text!("Alcance", "Reach"));
    page.said(
        text!("Qué prueba", "What it proves"),
        Style::Plain,
        Text::join([proves].into_iter().chain(approved), " "),
    );
    page.said(
        text!("Qué no prueba", "What it does not prove"),
        Style::Plain,
        Text::join([left_open(case.summary.provider), time], " "),
    );
    page.said(
        text!("Cómo comprobarlo", "How to check it"),
        Style::Plain,
        text!(
            "Esta hoja no lleva firma propia: vale como parte de su paquete. Siga LEEME.txt, y compare la clave con la que el emisor le dé por otro medio.",
            "This sheet has no signature of its own: it counts as part of its pack. Follow LEEME.txt, and compare the key with one that the issuer gives you by other means."
        ),
    );
    page.fact(text!("Clave pública (minisign)", "Public key (minisign)"), Style::Code, public_key);
}

fn left_open(provider: Provider) -> Text {
    match provider {
        Provider::Agetic => text!(
            "Lo que dice hoy el registro de AGETIC: sus respuestas no vienen firmadas, y un tercero debe repetir la consulta. Tampoco que el contenido sea cierto, o que la persona tuviera facultades para aprobarlo.",
            "What AGETIC's ledger says today: its answers are not signed, and a third party must ask again. Nor that the content is true, or that the person had authority to approve it."
        ),
        Provider::Idg => text!(
            "Que la persona haya superado la verificación: IDG entrega medidas y no un veredicto, y la decisión es del oficial. Los mensajes de IDG no vienen firmados.",
            "That the person passed verification: IDG gives measures and no verdict, and the decision is the officer's. IDG's messages are not signed."
        ),
        Provider::Soyio | Provider::Bmonkey => text!(
            "Que los datos sean ciertos, o que un consentimiento siga vigente hoy. El proveedor firma sus avisos con un secreto que el emisor también tiene, así que no prueban su origen ante un tercero.",
            "That the data is true, or that a consent still holds today. The provider signs its notices with a secret that the issuer has too, so they do not prove their origin to a third party."
        ),
        Provider::Modo => text!(
            "Que el consentimiento siga vigente hoy. Los tokens que firmó el banco son secretos y no se incluyen: solo consta lo que decían.",
            "That the consent still holds today. The tokens that the bank signed are secret and are left out: only what they said is on record."
        ),
    }
}
