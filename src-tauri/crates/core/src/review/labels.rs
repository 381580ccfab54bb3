//! Providers' codes in words. One that is not known is shown as it came.

use crate::Text;

type Entry = (&'static [&'static str], &'static str, &'static str);

/// In the order that they are shown.
const FIELDS: &[Entry] = &[
    (&["full_name", "nombre_completo"], "Nombre completo", "Full name"),
    (&["primer_nombre"], "Primer nombre", "First name"),
    (&["segundo_nombre"], "Segundo nombre", "Second name"),
    (&["first_name", "name", "user.name.first"], "Nombres", "Given names"),
    (&["last_name", "user.name.last"], "Apellidos", "Surnames"),
    (&["first_last_name", "primer_apellido"], "Primer apellido", "First surname"),
    (&["second_last_name", "segundo_apellido"], "Segundo apellido", "Second surname"),
    (
        &["document_number", "cl_carnet_doc_number", "numero_documento", "document_id", "document"],
        "Número de documento",
        "Document number",
    ),
    (&["cl_carnet_rut"], "RUT", "RUT"),
    (&["date_of_birth_std", "date_of_birth", "fecha_nacimiento"], "Fecha de nacimiento", "Date of birth"),
    (&["date_expiry", "cl_carnet_expiration_date"], "Vencimiento del documento", "Document expiry"),
    (&["cl_carnet_issue_date"], "Emisión del documento", "Document issue date"),
    (&["document_type", "tipo_documento"], "Tipo de documento", "Document type"),
    (&["document_category"], "Categoría del documento", "Document category"),
    (&["document_country"], "País emisor", "Issuing country"),
    (&["nationality_code", "nationality"], "Nacionalidad", "Nationality"),
    (&["sex", "gender"], "Sexo", "Sex"),
    (&["marital_status"], "Estado civil", "Marital status"),
    (&["address", "direccion"], "Domicilio", "Address"),
    (&["city", "ciudad"], "Ciudad", "City"),
    (&["email", "user.contact.email"], "Correo", "Email"),
    (&["phone_number", "phone", "user.contact.phone"], "Teléfono", "Phone"),
    (&["issued_at"], "Identidad verificada el", "Identity verified on"),
    (&["fathers_name"], "Nombre del padre", "Father's name"),
    (&["mothers_name"], "Nombre de la madre", "Mother's name"),
    (&["height"], "Estatura", "Height"),
    (&["blood_group"], "Grupo sanguíneo", "Blood group"),
    (&["donor"], "Donante", "Donor"),
    (&["reference"], "Referencia del documento", "Document reference"),
    (&["status"], "Estado del documento", "Document status"),
    (&["fingerprints_id"], "Identificador de huellas", "Fingerprints id"),
    (&["mrz"], "Zona de lectura mecánica", "Machine-readable zone"),
    (&["count_side_doc_analized"], "Caras leídas", "Sides read"),
    (&["national_id_front_photo"], "Foto del anverso de la cédula", "Photo of the card's front"),
    (&["national_id_back_photo"], "Foto del reverso de la cédula", "Photo of the card's back"),
];

/// Keys that only repeat another, when that other is there.
const REPEATS: [(&str, &str); 3] = [
    ("first_last_name", "last_name"),
    ("second_last_name", "last_name"),
    ("date_of_birth", "date_of_birth_std"),
];

/// Branches of Soyio's taxonomy of uses.
const PURPOSES: &[Entry] = &[
    (&["essential"], "Funcionamiento esencial", "Essential operation"),
    (&["essential.service"], "Prestar el servicio", "Providing the service"),
    (&["essential.service.authentication"], "Identificar a la persona", "Identifying the person"),
    (&["essential.service.notifications"], "Avisos del servicio", "Service notices"),
    (&["finance"], "Finanzas", "Finance"),
    (&["finance.credit_risk_assessment"], "Evaluar el riesgo de crédito", "Assessing credit risk"),
    (&["finance.commercial_risk_assessment"], "Evaluar el riesgo comercial", "Assessing commercial risk"),
    (&["accounts.debit"], "Debitar de la cuenta", "Debiting the account"),
    (&["marketing"], "Publicidad", "Marketing"),
    (&["marketing.email"], "Publicidad por correo", "Marketing by email"),
];

pub(crate) fn field(key: &str) -> Text {
    find(FIELDS, key).unwrap_or_else(|| Text::verbatim(key))
}

/// A use under a known branch gets that branch's words, with its own code beside them.
pub(crate) fn purpose(code: &str) -> Text {
    let branch = || code.rmatch_indices('.').find_map(|(dot, _)| find(PURPOSES, &code[..dot]));
    let under = |Text { es, en }| text!("{es} ({code})", "{en} ({code})");
    find(PURPOSES, code).or_else(|| branch().map(under)).unwrap_or_else(|| Text::verbatim(code))
}

pub(super) fn list(code: &str) -> Option<Text> {
    match code.to_uppercase().split('_').next()? {
        "OFAC" => Some(text!("Sanciones del Tesoro de EE. UU.", "US Treasury sanctions")),
        "PEP" => Some(text!("Personas expuestas políticamente", "Politically exposed persons")),
        _ => None,
    }
}

/// The fields in reading order, without repeats. Unknown ones come last.
pub(super) fn worth_showing(fields: &[(String, String)]) -> Vec<&(String, String)> {
    let has = |wanted: &str| fields.iter().any(|(key, _)| key == wanted);
    let repeats = |key: &str| REPEATS.iter().any(|(repeat, original)| *repeat == key && has(original));
    let mut shown: Vec<_> = fields.iter().filter(|(key, _)| !repeats(key)).collect();
    shown.sort_by_key(|(key, _)| {
        FIELDS.iter().position(|(keys, ..)| keys.contains(&key.as_str())).unwrap_or(usize::MAX)
    });
    shown
}

fn find(entries: &[Entry], code: &str) -> Option<Text> {
    let (_, es, en) = entries.iter().find(|(codes, ..)| codes.contains(&code))?;
    Some(text!("{es}", "{en}"))
}
