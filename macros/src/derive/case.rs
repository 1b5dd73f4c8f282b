//! `rename_all`, with serde's styles and serde's results.

use darling::FromMeta;

#[derive(Clone, Copy)]
pub(super) enum Case {
    Lower,
    Upper,
    Pascal,
    Camel,
    /// Words with this between them, and whether they are in upper case.
    Separated(char, bool),
}

const STYLES: [(&str, Case); 8] = [
    ("lowercase", Case::Lower),
    ("UPPERCASE", Case::Upper),
    ("PascalCase", Case::Pascal),
    ("camelCase", Case::Camel),
    ("snake_case", Case::Separated('_', false)),
    ("SCREAMING_SNAKE_CASE", Case::Separated('_', true)),
    ("kebab-case", Case::Separated('-', false)),
    ("SCREAMING-KEBAB-CASE", Case::Separated('-', true)),
];

impl FromMeta for Case {
    fn from_meta(meta: &syn::Meta) -> darling::Result<Self> {
        let given = crate::meta::Value::<syn::LitStr>::from_meta(meta)?.0;
        STYLES.iter().find(|(name, _)| *name == given.value()).map(|&(_, case)| case).ok_or_else(
            || {
                let styles = STYLES.map(|(name, _)| format!("{name:?}")).join(", ");
                let message =
                    format!("unknown style {:?}: expected one of {styles}", given.value());
                darling::Error::custom(message).with_span(&given)
            },
        )
    }
}

fn with_first(name: &str, change: fn(&char) -> char) -> String {
    name.chars().take(1).map(|first| change(&first)).chain(name.chars().skip(1)).collect()
}

impl Case {
    /// The spelling of a field, whose words are separated by underscores.
    pub(super) fn field(self, name: &str) -> String {
        match self {
            Self::Lower => name.into(),
            Self::Upper => name.to_ascii_uppercase(),
            Self::Pascal => {
                name.split('_').map(|word| with_first(word, char::to_ascii_uppercase)).collect()
            }
            Self::Camel => with_first(&Self::Pascal.field(name), char::to_ascii_lowercase),
            Self::Separated(separator, upper) => (if upper { Self::Upper } else { Self::Lower })
                .field(name)
                .replace('_', &separator.to_string()),
        }
    }

    /// The spelling of a variant, in which every capital starts a word.
    pub(super) fn variant(self, name: &str) -> String {
        match self {
            Self::Lower => name.to_ascii_lowercase(),
            Self::Upper => name.to_ascii_uppercase(),
            Self::Pascal => name.into(),
            Self::Camel => with_first(name, char::to_ascii_lowercase),
            Self::Separated(..) => {
                let words = name.char_indices().flat_map(|(at, c)| {
                    (at > 0 && c.is_uppercase()).then_some('_').into_iter().chain([c])
                });
                self.field(&words.collect::<String>().to_ascii_lowercase())
            }
        }
    }
}
