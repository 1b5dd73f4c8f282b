//! Imports products from a CSV file, as spreadsheets save it, and lists the bad rows by line.
//!
//! ```text
//! cargo run --example import_csv -- examples/data/products.csv
//! ```

#[path = "text/mod.rs"]
mod text;

use std::{env, fs, process::ExitCode};

use castable::{Castable, FailureKind, rules::Lenient, serde::FromText};
use csv::{ReaderBuilder, StringRecord, Trim};

#[derive(Castable, Debug, PartialEq)]
struct Product {
    sku: String,
    name: String,
    #[cast(try_with = |unit_price: f64| finite(unit_price))]
    unit_price: f64,
    in_stock: bool,
    discount: Option<u8>,
}

/// `NaN` and `inf` are floats, but no prices.
fn finite(price: f64) -> Result<f64, String> {
    if price.is_finite() { Ok(price) } else { Err(format!("{price} is no price")) }
}

/// A product, or the line of a row and what is wrong with it.
type Row = Result<Product, (usize, String)>;

/// The rows that are not blank, each with its line.
fn records(text: &str, delimiter: u8) -> impl Iterator<Item = (usize, StringRecord)> {
    let mut reader = ReaderBuilder::new();
    reader.delimiter(delimiter).has_headers(false).flexible(true).trim(Trim::All);
    let (mut line, mut counted) = (1, 0);
    // The text is UTF-8 and in memory, so reading it cannot fail.
    reader
        .from_reader(text.as_bytes())
        .into_records()
        .flatten()
        .filter(|record| !record.as_slice().is_empty())
        .map(move |record| {
            let start = record.position().map_or(counted, |position| position.byte() as usize);
            let start = text.len() - text[start..].trim_start_matches('\n').len();
            line += text[counted..start].matches('\n').count();
            counted = start;
            (line, record)
        })
}

fn convert(
    cells: &StringRecord,
    header: &StringRecord,
) -> csv::Result<Result<Product, castable::CastError>> {
    Ok(cells.deserialize::<FromText<Product, Lenient>>(Some(header))?.into_result())
}

/// What a row lacks to be the header. It is read as its own header, so that its names match as keys do.
fn lacking(row: &StringRecord) -> Vec<String> {
    let Ok(Err(error)) = convert(row, row) else { return Vec::new() };
    let missing = error.failures().filter(|failure| failure.kind() == FailureKind::Missing);
    missing.map(|failure| failure.path().to_string()).collect()
}

/// The delimiter, and how many rows stand above the header.
fn find_header(text: &str) -> Result<(u8, usize), String> {
    let candidates = b",;\t|".iter().flat_map(|&delimiter| {
        records(text, delimiter)
            .take(20)
            .enumerate()
            .map(move |(above, (line, row))| (lacking(&row), line, delimiter, above))
    });
    match candidates.min_by_key(|(lacking, line, ..)| (lacking.len(), *line)) {
        None => Err("it is empty".into()),
        Some((lacking, _, delimiter, above)) if lacking.is_empty() => Ok((delimiter, above)),
        Some((lacking, line, ..)) => Err(format!(
            "it has no header; line {line} comes nearest, but has no column {}",
            lacking.join(", ")
        )),
    }
}

/// The position of the column of prices.
fn price_column(header: &StringRecord) -> Option<usize> {
    (0..header.len()).find(|&column| {
        let others = header.iter().enumerate().filter(|&(at, _)| at != column);
        lacking(&others.map(|(_, name)| name).collect()) == ["unit_price"]
    })
}

/// A price from a file with semicolons, with a point for its decimal comma. In such a file a point groups thousands, so
/// `1.300` could be either of two numbers.
fn with_decimal_point(price: &str) -> Result<String, String> {
    let digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_grouped = price.split_once('.').is_some_and(|(first, rest)| {
        let first = first.trim_start_matches(['-', '+']);
        let group = rest.split(['.', ',']).next().unwrap_or_default();
        matches!(first.as_bytes(), [b'1'..=b'9', ..])
            && first.len() <= 3
            && group.len() == 3
            && digits(first)
            && digits(group)
    });
    if is_grouped {
        return Err(format!(
            "unit_price: {price:?} is unclear, since in a file with semicolons a point may group thousands; write the price with no point"
        ));
    }
    Ok(if price.matches([',', '.']).count() == 1 { price.replace(',', ".") } else { price.into() })
}

fn import(bytes: &[u8]) -> Result<Vec<Row>, String> {
    let text = text::decode(bytes)?.replace("\r\n", "\n").replace('\r', "\n");
    let (delimiter, above) = find_header(&text)?;
    let mut rows = records(&text, delimiter).skip(above);
    let (first_line, header) = rows.next().unwrap_or_default();
    if let Ok(Err(error)) = convert(&header, &header)
        && let Some(twice) =
            error.failures().find(|failure| failure.kind() == FailureKind::Duplicate)
    {
        return Err(format!("line {first_line}: {}", twice.message()));
    }
    let comma_column = price_column(&header).filter(|_| delimiter == b';');
    let each = |(line, cells): (usize, StringRecord)| {
        if cells.iter().skip(header.len()).any(|cell| !cell.is_empty()) {
            return Err((
                line,
                format!("has {} cells, but the header has {}", cells.len(), header.len()),
            ));
        }
        // A spreadsheet may leave out the empty cells at the end of a row.
        let cells = (0..header.len()).map(|column| match cells.get(column).unwrap_or_default() {
            price if Some(column) == comma_column => with_decimal_point(price),
            cell => Ok(cell.into()),
        });
        let cells = cells.collect::<Result<_, _>>().map_err(|cause| (line, cause))?;
        match convert(&cells, &header) {
            Ok(product) => product.map_err(|error| (line, error.to_string())),
            Err(error) => Err((line, error.to_string())),
        }
    };
    Ok(rows.map(each).collect())
}

fn run() -> Result<(), String> {
    let (Some(path), None) = (env::args_os().nth(1), env::args_os().nth(2)) else {
        return Err("usage: import_csv <file>".into());
    };
    let rows = fs::read(&path).map_err(|error| error.to_string()).and_then(|bytes| import(&bytes));
    let rows = rows.map_err(|cause| format!("cannot read {}: {cause}", path.display()))?;
    for row in &rows {
        match row {
            Ok(product) => println!("{product:?}"),
            Err((line, failures)) => {
                failures.lines().for_each(|failure| println!("line {line}: {failure}"))
            }
        }
    }
    match rows.iter().filter(|row| row.is_err()).count() {
        0 => Ok(()),
        bad => Err(format!("{bad} of {} rows did not convert", rows.len())),
    }
}

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

#[cfg(test)]
mod tests {
    use super::import;

    const CLEAN: &str =
        "sku,name,unit_price,in_stock,discount\n007,Café mug,12.5,true,\n8,Tea,4,false,15\n";

    #[test]
    fn each_way_to_save_a_sheet_gives_the_clean_result() {
        let clean = import(CLEAN.as_bytes()).unwrap();
        assert_eq!(clean[0].as_ref().unwrap().sku, "007");
        let saved = [
            format!("\u{feff}{}", CLEAN.replace('\n', "\r\n")),
            CLEAN.replace(',', ";").replace('\n', "\r"),
            format!("sep=;\n{}", CLEAN.replace(',', "; ")),
            CLEAN.replace("sku,name,unit_price,in_stock", "SKU,Name,Unit Price,In-Stock"),
            format!("Prices, May,,,\n,,,,\n\n{}", CLEAN.replace(",\n8", "\n\n,,,,\n8")),
            CLEAN.replace('\n', ",,\n"),
        ];
        for text in saved {
            assert_eq!(import(text.as_bytes()).unwrap(), clean, "{text}");
        }
        let utf16: Vec<_> = format!("\u{feff}{}", CLEAN.replace(',', "\t"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        assert_eq!(import(&utf16).unwrap(), clean);
    }

    #[test]
    fn a_file_with_semicolons_has_decimal_commas() {
        let price = |text: &str| {
            let mut rows = import(
                format!("SKU;Name;Unit Price;In stock\n1,5;Jam, 1.300 g;{text};yes").as_bytes(),
            )
            .unwrap();
            rows.remove(0).map(|product| (product.sku, product.unit_price))
        };
        assert_eq!(
            [price("12,5"), price("1,300"), price("0.125")],
            [12.5, 1.3, 0.125].map(|price| Ok(("1,5".into(), price)))
        );
        for unclear in ["1.300", "-1.300", "1.300,50", "1.300.000"] {
            assert!(
                price(unclear).unwrap_err().1.contains("a point may group thousands"),
                "{unclear}"
            );
        }
    }

    #[test]
    fn a_bad_row_has_its_line_and_a_bad_file_its_cause() {
        let rows = import(
            format!(
                "Title\r\n\r\n{CLEAN}\n9,\"Two\nlines\",1,y\n10,Jam,\"1,5\",y\n11,Jam,1,5,y,1\n"
            )
            .as_bytes(),
        )
        .unwrap();
        let bad: Vec<_> = rows.into_iter().filter_map(Result::err).collect();
        assert_eq!(
            bad[0],
            (
                9,
                r#"unit_price: "1,5" is not a valid f64: unexpected separator ',' (a comma)"#
                    .into()
            )
        );
        assert_eq!(bad[1..], [(10, "has 6 cells, but the header has 5".into())]);
        let rows = import(CLEAN.replace("12.5", "NaN").as_bytes()).unwrap();
        assert_eq!(rows[0], Err((2, "unit_price: NaN is no price".into())));

        let cause = |bytes: &[u8]| import(bytes).unwrap_err();
        assert_eq!(cause(b"\n"), "it is empty");
        assert!(
            cause(b"Title\nsku,name,in stock\n")
                .ends_with("line 2 comes nearest, but has no column unit_price")
        );
        assert!(cause(CLEAN.replace("discount", "name").as_bytes()).contains("comes twice"));
    }
}
