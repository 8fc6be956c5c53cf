//! Names within a line of words. Writing a name and reading it back gives the same name.

use std::borrow::Cow;

/// A word, and whether it was in quotes, which makes it a name whatever it looks like.
pub(crate) type Word<'a> = (Cow<'a, str>, bool);

/// Splits at white space, except within quotes or brackets.
pub(crate) fn split(line: &str) -> Vec<Word<'_>> {
    split_keeping(line, |_, _| 0)
}

/// As [`split`]. Given a word's position and the text from its start, `kept` says how many bytes to keep together.
pub(crate) fn split_keeping(line: &str, kept: impl Fn(usize, &str) -> usize) -> Vec<Word<'_>> {
    let (mut words, mut rest) = (Vec::new(), line.trim_start());
    // Without a limit, a line of opening brackets would take quadratic time.
    let mut unclosed = 0;
    while !rest.is_empty() {
        let opens = unclosed < 8 && rest.starts_with(['"', '\'', '(', '[', '{']);
        let group = opens.then(|| group_end(rest)).flatten();
        unclosed += usize::from(opens && group.is_none());
        let from = group.unwrap_or_else(|| kept(words.len(), rest));
        let end = rest[from..].find(char::is_whitespace).map_or(rest.len(), |at| from + at);
        let word = &rest[..end];
        words.push(if group == Some(end) && word.starts_with(['"', '\'']) {
            (unquote(word), true)
        } else {
            (word.into(), false)
        });
        rest = rest[end..].trim_start();
    }
    words
}

/// Where the quotes or brackets that open the text close.
fn group_end(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    if let quote @ (b'"' | b'\'') = bytes[0] {
        let mut at = 1;
        while *bytes.get(at)? != quote || text[at + 1..].starts_with(|next: char| !next.is_whitespace()) {
            at += if bytes[at] == b'\\' { 2 } else { 1 };
        }
        return Some(at + 1);
    }
    let mut depth = 0;
    let closes = |byte: &u8| {
        depth += i32::from(b"([{".contains(byte)) - i32::from(b")]}".contains(byte));
        depth == 0
    };
    bytes.iter().position(closes).map(|at| at + 1)
}

/// The text within a pair of quotes.
pub(crate) fn unquote(word: &str) -> Cow<'_, str> {
    let inner = &word[1..word.len() - 1];
    match inner.contains(['\\', '"']) {
        true => serde_json::from_str::<String>(word).unwrap_or_else(|_| inner.replace("\"\"", "\"")).into(),
        false => inner.into(),
    }
}

/// Whether a spreadsheet would run a cell that starts so.
pub(crate) fn looks_like_formula(text: &str) -> bool {
    text.starts_with(['=', '+', '-', '@'])
}

/// Appends a name as one word: as it is, or else as a JSON string.
pub(crate) fn push(line: &mut String, name: &str) {
    let plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        || !(name.starts_with(['#', '"', '\'', '(', '[', '{', '\u{feff}'])
            || name.contains(|c: char| c.is_whitespace() || c.is_control() || "|,;".contains(c)));
    if plain && !name.is_empty() { line.push_str(name) } else { push_json(line, name) }
}

/// Most names and numbers are a few bytes, for which a call to copy memory costs more than the copying.
#[inline]
pub(crate) fn push_short(line: &mut String, text: &str) {
    match *text.as_bytes() {
        [only] => line.push((only & 0x7f).into()),
        [first @ ..0x80, second] => [first, second].into_iter().for_each(|byte| line.push((byte & 0x7f).into())),
        _ => line.push_str(text),
    }
}

/// Appends text as a JSON string.
pub(crate) fn push_json(line: &mut String, text: &str) {
    if text.bytes().all(|byte| byte >= b' ' && byte != b'"' && byte != b'\\') {
        line.push('"');
        push_short(line, text);
        line.push('"');
    } else {
        line.push_str(&serde_json::Value::from(text).to_string());
    }
}

/// Text for one line of a picture or a comment, with its control characters spelled out.
pub(crate) fn visible(text: &str) -> String {
    let hidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}' | '\u{2028}' | '\u{2029}');
    text.chars().map(|c| if hidden(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}
