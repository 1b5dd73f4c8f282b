//! Each format as a pair of functions, and the rule that the two readers are held to.

use std::fmt::Debug;

use castable::serde::{FromData, FromText};
use serde::{Serialize, de::DeserializeOwned};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Format {
    Json,
    Toml,
    Yaml,
    Cbor,
    CompactPack,
    NamedPack,
    Csv,
    BareCsv,
    Query,
    Form,
    Qs,
    Env,
    Ron,
    Xml,
}

use Format::*;

pub const ALL: [Format; 14] =
    [Json, Toml, Yaml, Cbor, CompactPack, NamedPack, Csv, BareCsv, Query, Form, Qs, Env, Ron, Xml];

impl Format {
    /// The document for a value, if the format can write it.
    pub fn write(self, value: &impl Serialize) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        let text = match self {
            Json => serde_json::to_string(value).ok(),
            Toml => toml::to_string(value).ok(),
            Yaml => yaml_serde::to_string(value).ok(),
            Query | Env => serde_urlencoded::to_string(value).ok(),
            Form => serde_html_form::to_string(value).ok(),
            Qs => serde_qs::to_string(value).ok(),
            Ron => ron::to_string(value).ok(),
            Xml => quick_xml::se::to_string_with_root("root", value).ok(),
            Cbor => return ciborium::into_writer(value, &mut bytes).ok().map(|()| bytes),
            CompactPack => return rmp_serde::to_vec(value).ok(),
            NamedPack => return rmp_serde::to_vec_named(value).ok(),
            Csv | BareCsv => {
                let mut writer =
                    csv::WriterBuilder::new().has_headers(self == Csv).from_writer(bytes);
                writer.serialize(value).ok()?;
                return writer.into_inner().ok();
            }
        };
        text.map(String::into_bytes)
    }

    /// What the format's own crate reads. An environment is written as a query string.
    pub fn read<T: DeserializeOwned>(self, bytes: &[u8]) -> Result<T, String> {
        fn shown<T>(result: Result<T, impl ToString>) -> Result<T, String> {
            result.map_err(|error| error.to_string())
        }
        let text = String::from_utf8_lossy(bytes);
        match self {
            Json => shown(serde_json::from_str(&text)),
            Toml => shown(toml::from_str(&text)),
            Yaml => shown(yaml_serde::from_str(&text)),
            Cbor => shown(ciborium::from_reader(bytes)),
            CompactPack | NamedPack => shown(rmp_serde::from_slice(bytes)),
            Query => shown(serde_urlencoded::from_str(&text)),
            Form => shown(serde_html_form::from_str(&text)),
            Qs => shown(serde_qs::from_str(&text)),
            Env => shown(envy::from_iter(
                serde_urlencoded::from_str::<Vec<(String, String)>>(&text).unwrap(),
            )),
            Ron => shown(ron::from_str(&text)),
            Xml => shown(quick_xml::de::from_str(&text)),
            Csv | BareCsv => {
                let mut reader = csv::ReaderBuilder::new()
                    .has_headers(self == Csv)
                    .flexible(true)
                    .from_reader(bytes);
                shown(reader.deserialize().next().ok_or("no row")?)
            }
        }
    }

    /// What `FromData` and `FromText` read, the right one for the format first.
    pub fn cast<T>(self, bytes: &[u8]) -> [Result<T, String>; 2]
    where
        FromData<T>: DeserializeOwned,
        FromText<T>: DeserializeOwned,
    {
        let data = self
            .read::<FromData<T>>(bytes)
            .and_then(|read| read.into_result().map_err(|error| error.to_string()));
        let text = self
            .read::<FromText<T>>(bytes)
            .and_then(|read| read.into_result().map_err(|error| error.to_string()));
        if matches!(self, Csv | BareCsv | Query | Form | Qs | Env | Xml) {
            [text, data]
        } else {
            [data, text]
        }
    }

    /// Says how castable departs from serde's derive on a document, if the derive reads it.
    pub fn departure<T: DeserializeOwned + PartialEq + Debug>(self, bytes: &[u8]) -> Option<String>
    where
        FromData<T>: DeserializeOwned,
        FromText<T>: DeserializeOwned,
    {
        let expected = self.read::<T>(bytes).ok()?;
        let read = self.cast::<T>(bytes);
        let is_read = read[0].is_ok() || matches!(self, Ron | Xml);
        (!is_read || read.iter().flatten().any(|value| *value != expected)).then(|| {
            format!(
                "{self:?} {:?}: expected {expected:?}, and read {read:?}",
                String::from_utf8_lossy(bytes)
            )
        })
    }
}
