//! Tables as people save them.

use super::{degrees, score, score_against};
use std::io::{Cursor, Write};
use zip::write::{SimpleFileOptions, ZipWriter};

const AFFORDABLE: &[&str] = &["--class", "Affordable"];

#[test]
fn each_way_of_saving_gives_the_same_degrees() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let tables: [&[u8]; 12] = [
        b"```csv\nid,price\na,80.5\nb,1200\n```\n",
        b"id,price\na,80.5\nb,1200\n",
        b"\xef\xbb\xbfid,price\r\na,80.5\r\nb,1200",
        b"id,price\ra,80.5\rb,1200\r",
        b"sep=;\nid;price\na;80,5\nb;1.200\n",
        b"id\tPRICE\na\t 80.5 \nb\t1,200\n",
        b"id|Price per night\na|$80.50\nb|$1,200.00\n",
        b"Price,,\nSummer 2024,,\n,,\n\nid,price,note\n\na,80.5,\n,,\nb,1200,\n\n",
        b"id,price_per_night\ncaf\xe9,80.5\nb,1.2e3\n",
        b"price\n80,5\n1200\n",
        b"\"id\",\"http://example.org/hotels#price\"\n\"a\",\"80,5\"\n\"b\",\"1200\"\n",
        &utf16("\u{feff}id\tprice\r\nä\t80.5\r\nb\t1200\r\n"),
    ];
    for table in tables {
        let run = score(table, AFFORDABLE).exits(0);
        assert_eq!(degrees(&run), ["0.795", "0"], "{}", String::from_utf8_lossy(table));
    }
}

#[test]
fn a_code_page_is_guessed_aloud_or_named() {
    let table = b"id,price\n\xb3\xf3d\x9f,60\n";
    score(table, AFFORDABLE).exits(0).says("<stdin>:2: warning[guessed-encoding]");
    score(table, &["--strict"]).exits(2);
    score(table, &["--encoding", "windows-1250", "--strict"]).exits(0).prints("łódź,60");
}

#[test]
fn a_bad_cell_gets_its_row_column_and_cause() {
    let table = "note,price\r\n\"two\r\nlines\",60\r\n\r\nx,cheap\r\ny,60,70\r\n";
    let run = score(table, AFFORDABLE).exits(2).prints("lines\",60,1\nx,cheap,\ny,60,,70\n");
    run.says("<stdin>:5:2: error[bad-cell]: row 5, column `price`: `cheap` is no number")
        .says("<stdin>:6:3: error[bad-cell]");
    score("price,Recommended\n1,1.5\n", &[]).exits(2).says("`1.5` is no degree");
    score("price,note\n1,a\n2,\"b\n3,c\n", &[]).exits(2).says("<stdin>:3: a quote opens");
    score("", &[]).exits(2).says("the table is empty");
}

#[test]
fn an_ambiguous_number_says_why_and_what_decides_it() {
    let table = "id;price\na;1,100\n";
    score(table, AFFORDABLE).exits(2).says("`1,100` may have three decimals or none");
    for (mark, degree) in [("comma", "1"), ("point", "0")] {
        assert_eq!(degrees(&score(table, &["--class", "Affordable", "--decimal", mark])), [degree]);
    }
}

#[test]
fn dates_truth_values_and_texts_follow_the_ontology() {
    let model = r#"EquivalentClasses(:Late DataSomeValuesFrom(:day DatatypeRestriction(xsd:date xsd:minInclusive "2024-02-01"^^xsd:date)))
        EquivalentClasses(:Open DataHasValue(:opens "true"^^xsd:boolean))
        EquivalentClasses(:Bond DataHasValue(:code "007"))
        EquivalentClasses(:Swiss DataHasValue(:city "Zürich"))"#;
    let score =
        |table, flags: &[&str]| score_against(model, table, &[&["--class"], flags].concat());
    assert_eq!(degrees(&score("day\n01/02/2024\n31/01/2024\n", &["Late"]).exits(0)), ["1", "0"]);
    assert_eq!(
        degrees(&score("day\n01/02/2024\n\"Feb 3, 2024\"\n", &["Late", "--dates", "mdy"])),
        ["0", "1"]
    );
    score("day\n01/02/2024\n", &["Late"]).exits(2).says("--dates dmy");
    score("day\n2024-02-30\n", &["Late"]).exits(2).says("is no value");
    assert_eq!(degrees(&score("opens\nYes\nFALSE\n", &["Open"]).exits(0)), ["1", "0"]);
    assert_eq!(degrees(&score("code\n007\n7\n", &["Bond"]).exits(0)), ["1", "0"]);
    assert_eq!(degrees(&score("city\nZu\u{308}rich\n", &["Swiss"]).exits(0)), ["1"]);
}

#[test]
fn a_fuzzy_ontology_has_one_number_line_for_cells_of_any_datatype() {
    let model = r#"DataPropertyRange(:w xsd:double) FunctionalDataProperty(:w) SubClassOf(:A :B)
        SubClassOf(DataHasValue(:w "2"^^xsd:integer) :B)"#;
    let run = score_against(model, "w,A\n2,\n2.5,0.5\n", &["--class", "B"]).exits(0);
    assert_eq!(degrees(&run), ["1", "0.5"]);
}

#[test]
fn headers_that_name_nothing_are_mapped_or_pass_through() {
    score("cost\n60\n", &[]).exits(2).says("no header names a property");
    assert_eq!(
        degrees(&score("cost\n60\n", &["--class", "Affordable", "--map", "Cost=price"])),
        ["1"]
    );
    score("rating,price (EUR)\n6,60\n", &[]).exits(0).says("--map 'price (EUR)=price'");
    score("price\n60\n", &["--map", "cost=price"]).exits(2).says("there is no column `cost`");
    score("cost\n60\n", &["--map", "cost=prize"]).exits(2).says("did you mean `price`");
    assert_eq!(
        degrees(&score("price,rating\n60,6\n", &["--class", "Affordable", "--map", "price="])),
        ["0"]
    );
    let model = "SubClassOf(:Size DataSomeValuesFrom(:size xsd:integer))";
    score_against(model, "SIZE\n1\n", &[]).exits(2).says("may mean any of");
    score_against(model, "SIZE\n1\n", &["--map", "SIZE=size"]).exits(0);
}

/// A workbook with a sheet of notes, and one with these rows.
fn workbook(rows: &str) -> Vec<u8> {
    const RELATIONSHIPS: &str =
        "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let related = |targets: &[(&str, &str)]| {
        let each = targets.iter().enumerate().map(|(id, (kind, target))| {
            format!(r#"<Relationship Id="r{id}" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/>"#)
        });
        format!("<Relationships>{}</Relationships>", each.collect::<String>())
    };
    let sheet = |rows| format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
    let sheets =
        r#"<sheet name="Notes" sheetId="1" r:id="r0"/><sheet name="Data" sheetId="2" r:id="r1"/>"#;
    let parts = [
        ("_rels/.rels", related(&[("officeDocument", "xl/workbook.xml")])),
        (
            "xl/_rels/workbook.xml.rels",
            related(&[("worksheet", "worksheets/1.xml"), ("worksheet", "worksheets/2.xml")]),
        ),
        (
            "xl/workbook.xml",
            format!(r#"<workbook xmlns:r="{RELATIONSHIPS}"><sheets>{sheets}</sheets></workbook>"#),
        ),
        (
            "xl/styles.xml",
            r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#
                .into(),
        ),
        ("xl/worksheets/1.xml", sheet("")),
        ("xl/worksheets/2.xml", sheet(rows)),
    ];
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_is_read_by_the_values_that_it_stores() {
    let text = |at, text| format!(r#"<c r="{at}" t="inlineStr"><is><t>{text}</t></is></c>"#);
    let rows = [
        text("A1", "Offers"),
        text("A2", "seen") + &text("C2", "price"),
        r#"<c r="A3" s="1"><v>45366</v></c><c r="C3"><f>1+1</f><v>80.125</v></c>"#.into(),
        text("A4", "never") + &text("C4", "80,5"),
    ];
    let rows = (1..).zip(rows).map(|(at, cells)| format!(r#"<row r="{at}">{cells}</row>"#));
    let workbook = workbook(&rows.collect::<String>());
    let run = score(&workbook, AFFORDABLE).exits(0).says("the sheet `Data` is read");
    assert_eq!(
        run.stdout,
        "seen,,price,Affordable\n2024-03-15,,80.125,0.79875\nnever,,\"80,5\",0.795\n"
    );
    score(&workbook, &["--sheet", "Other"]).exits(2).says("`Notes`, `Data`");
    score(&workbook[..200], &[]).exits(2).says("not a whole .xlsx workbook");
}

#[test]
fn a_last_row_that_may_be_a_total_is_told() {
    let flags = ["--class", "Affordable"];
    let table = "hotel,price\nAurora,80\nCorallo,55\nGrand total:,135\n";
    score(table, &flags).exits(0).says(":4: warning[total-row]").prints("Grand total:,135,0.25");
    score(table, &["--strict"]).exits(2).says("total-row");
    let elsewhere = score("hotel,price\nTotal,80\nCorallo,55\n", &flags).exits(0);
    assert!(!elsewhere.stderr.contains("total-row"));
}
