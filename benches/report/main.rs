//! Prints every table of docs/performance.md, and beside the figures their targets.
//!
//! `cargo bench` runs them all; `cargo bench -- book growth` runs those named; `--chart FILE` also draws the
//! ratios as SVG. Without GAP on the path, its columns are left empty.

mod actions;
mod book;
mod builds;
mod chart;
mod draws;
mod extensions;
mod gap;
mod growth;
mod indices;
mod kernels;
mod lookup;
mod measure;
mod orders;
mod pages;
mod powers;
mod sampler;
mod storage;
mod types;

/// Anything that stops a benchmark.
type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Prints one table, and adds its headline ratios to the chart.
type Section = fn(&mut chart::Chart) -> Result<()>;

const SECTIONS: [(&str, Section); 17] = [
    ("gap", builds::beside_gap),
    ("builds", builds::scaling),
    ("book", book::report),
    ("growth", growth::report),
    ("large", growth::large_questions),
    ("lookup", lookup::report),
    ("kernels", kernels::report),
    ("types", types::report),
    ("orders", orders::report),
    ("indices", indices::report),
    ("powers", powers::report),
    ("draws", draws::report),
    ("extensions", extensions::report),
    ("actions", actions::report),
    ("pages", pages::report),
    ("formats", storage::formats),
    ("scale", storage::at_scale),
];

fn main() -> Result<()> {
    let mut arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    let chart_file = match arguments.iter().position(|argument| argument == "--chart") {
        Some(at) if at + 1 < arguments.len() => arguments.drain(at..at + 2).next_back(),
        _ => None,
    };
    if let Some(unknown) = arguments.iter().find(|argument| SECTIONS.iter().all(|section| section.0 != *argument)) {
        return Err(format!("no table is called {unknown}: choose from {:?}", SECTIONS.map(|section| section.0)).into());
    }
    let mut chart = chart::Chart::default();
    for (name, section) in SECTIONS {
        if arguments.is_empty() || arguments.iter().any(|argument| argument == name) {
            println!("\n## {name}\n");
            section(&mut chart)?;
        }
    }
    if let Some(file) = chart_file {
        std::fs::write(file, chart.to_svg())?;
    }
    Ok(())
}
