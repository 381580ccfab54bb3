use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// Builds a [`Text`] from a Spanish and an English format string, so neither can be forgotten.
#[macro_export]
macro_rules! text {
    ($es:literal, $en:literal $(,)?) => {
        $crate::Text { es: format!($es), en: format!($en) }
    };
}

/// A language that Cotejo speaks.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Language {
    /// Spanish.
    Es,
    /// English.
    En,
}

impl Language {
    /// English if the OS is set to it, and otherwise Spanish, which is what officers work in.
    pub fn of_system() -> Self {
        if sys_locale::get_locale().is_some_and(|locale| locale.starts_with("en")) {
            Self::En
        } else {
            Self::Es
        }
    }

    pub(crate) fn tag(self) -> &'static str {
        match self {
            Self::Es => "es",
            Self::En => "en",
        }
    }

    pub(crate) fn say(self, text: Text) -> String {
        match self {
            Self::Es => text.es,
            Self::En => text.en,
        }
    }
}

/// Words for a person, in both languages. What is stored can so be read in either, years later.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Text {
    /// In Spanish.
    pub es: String,
    /// In English.
    pub en: String,
}

impl Text {
    /// Words that are not Cotejo's, and so are the same in both.
    pub fn verbatim(words: &str) -> Self {
        Self { es: words.into(), en: words.into() }
    }

    /// Several texts, with `separator` between them.
    pub fn join(texts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        let (es, en): (Vec<_>, Vec<_>) = texts.into_iter().map(|text| (text.es, text.en)).unzip();
        Self { es: es.join(separator), en: en.join(separator) }
    }

    /// The words in one language.
    pub fn get(&self, language: Language) -> &str {
        match language {
            Language::Es => &self.es,
            Language::En => &self.en,
        }
    }
}
