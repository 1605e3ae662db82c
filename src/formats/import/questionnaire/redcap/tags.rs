//! The action tags in a field's annotation.

pub(super) struct Tags {
    /// The annotation without the two tags that hold logic.
    plain: String,
    /// From `@CALCTEXT`.
    pub formula: Option<String>,
    /// An `@IF` hides the field or some of its options. It is not followed, so nothing is hidden.
    pub hides_sometimes: bool,
}

impl Tags {
    pub fn parse(annotation: &str) -> Self {
        let (mut tags, mut rest) = (Self { plain: String::new(), formula: None, hides_sometimes: false }, annotation);
        while let Some((before, after)) = rest.split_once('@') {
            let (name, after) = after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len()));
            tags.plain += before;
            rest = after;
            let name = name.to_ascii_uppercase();
            let (Some(inside), "IF" | "CALCTEXT") = (after.trim_start().strip_prefix('('), &*name) else {
                tags.plain += &format!("@{name}");
                continue;
            };
            let (inside, after) = up_to_closing(inside);
            rest = after;
            if name == "IF" {
                tags.hides_sometimes |= ["@HID", "@READONLY"].iter().any(|tag| inside.to_uppercase().contains(tag));
            } else {
                tags.formula = Some(inside.to_owned());
            }
        }
        tags.plain += rest;
        tags
    }

    pub fn has(&self, tags: [&str; 2]) -> bool {
        let mut words = self.plain.split(|c: char| !c.is_alphanumeric() && !"@-".contains(c));
        words.any(|word| tags.iter().any(|tag| word.eq_ignore_ascii_case(tag)))
    }

    /// The codes in `@HIDECHOICE='3,4'`.
    pub fn retired_codes(&self) -> Vec<&str> {
        let list = self.plain.split_once("@HIDECHOICE").and_then(|(_, rest)| rest.split(['\'', '"']).nth(1));
        list.into_iter().flat_map(|list| list.split(',')).map(str::trim).collect()
    }
}

/// What stands before the bracket that closes an open one, and what follows it.
fn up_to_closing(text: &str) -> (&str, &str) {
    let (mut depth, mut quote) = (0, None);
    for (place, sign) in text.char_indices() {
        match (sign, quote) {
            ('\'' | '"', None) => quote = Some(sign),
            (_, Some(open)) => quote = Some(open).filter(|open| *open != sign),
            ('(', _) => depth += 1,
            (')', _) if depth == 0 => return (&text[..place], &text[place + 1..]),
            (')', _) => depth -= 1,
            _ => {}
        }
    }
    (text, "")
}
