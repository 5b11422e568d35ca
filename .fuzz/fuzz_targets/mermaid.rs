//! Mermaid's state diagrams and flowcharts.
#![no_main]

use nerode::Language;

libfuzzer_sys::fuzz_target!(|text: &str| {
    for heading in ["stateDiagram-v2", "flowchart LR"] {
        nerode_fuzz::exercise(Language::parse(format!("{heading}\n{text}")));
    }
});
