//! The plot of graphs solved against time.

/// The share of `graphs` that each tool proves within a time for each graph, from a microsecond to ten seconds.
pub fn plot(title: &str, graphs: usize, tools: [(&str, Vec<f64>); 2]) -> String {
    let place = |power: f64, share: f64| (70.0 + (power + 6.0) * 70.0, 270.0 - 220.0 * share);
    let text = |(x, y): (f64, f64), style: &str, words: &str| {
        format!("<text x=\"{x:.0}\" y=\"{y:.0}\" {style}>{words}</text>\n")
    };
    let mut body = text(
        (70.0, 28.0),
        "font-weight=\"bold\"",
        &format!("{}: share of {graphs} graphs proven", title.replace(['<', '&'], " ")),
    );
    for (power, label) in (-6..).zip(["1 \u{b5}s", "10 \u{b5}s", "0.1 ms", "1 ms", "10 ms", "0.1 s", "1 s", "10 s"]) {
        let (x, y) = place(power.into(), 0.0);
        body += &format!(
            "<path d=\"M{x} {y}V50\" stroke=\"#ddd\"/>\n{}",
            text((x, y + 18.0), "text-anchor=\"middle\"", label)
        );
    }
    for percent in [0, 25, 50, 75, 100] {
        let (x, y) = place(-6.0, f64::from(percent) / 100.0);
        body += &format!(
            "<path d=\"M{x} {y}H560\" stroke=\"#ddd\"/>\n{}",
            text((x - 8.0, y + 4.0), "text-anchor=\"end\"", &format!("{percent}%"))
        );
    }
    body += &text((315.0, 310.0), "text-anchor=\"middle\"", "time allowed for each graph");
    for ((name, times), colour) in tools.into_iter().zip(["#0072b2", "#d55e00"]) {
        let share = |power: f64| times.iter().filter(|&&time| time <= 10f64.powf(power)).count() as f64 / graphs as f64;
        let points: Vec<_> =
            (0..=140).map(|step| f64::from(step) / 20.0 - 6.0).map(|power| place(power, share(power))).collect();
        let line: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        body += &format!(
            "<polyline points=\"{}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"2.5\"/>\n",
            line.join(" ")
        );
        body +=
            &text((575.0, points[140].1 + if name == "mfd" { 0.0 } else { 16.0 }), &format!("fill=\"{colour}\""), name);
    }
    let size = "width=\"660\" height=\"325\"";
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" {size} font-family=\"sans-serif\" font-size=\"13\">\n<rect {size} fill=\"white\"/>\n{body}</svg>\n"
    )
}
