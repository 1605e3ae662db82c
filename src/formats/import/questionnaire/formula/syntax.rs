//! Parses REDCap's logic and FHIRPath, which differ in their operands and share their operators.

use super::DEEPEST;
use crate::core::import::{Why, one_line};

/// In bytes.
const LONGEST: usize = 100_000;

/// From the loosest to the tightest.
const LEVELS: [&[&str]; 10] = [
    &["implies"],
    &["or", "xor"],
    &["and"],
    &["in", "contains"],
    &["=", "!=", "~", "!~"],
    &["<", "<=", ">", ">="],
    &["|"],
    &["+", "-", "&"],
    &["*", "/", "div", "mod"],
    &["^"],
];
/// As written, and as the tree has them.
const TWO_SIGNS: [(&str, &str); 8] =
    [("<=", "<="), (">=", ">="), ("<>", "!="), ("!=", "!="), ("==", "="), ("!~", "!~"), ("&&", "and"), ("||", "or")];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Notation {
    Redcap,
    FhirPath,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    /// Never negative, since `-` is an operation.
    Number(f64),
    /// FHIRPath's `{}` is the empty text.
    Text(String),
    /// `[name]` or `%name`. Of `[event][name]` it holds all but the outer brackets.
    Variable(String),
    /// A name or a function, perhaps after a dot.
    Step { from: Option<Box<Tree>>, name: String, arguments: Option<Vec<Tree>> },
    /// `-` has one operand, and a subtraction adds that.
    Operation(&'static str, Vec<Tree>),
}

pub fn parse(text: &str, notation: Notation) -> Result<Tree, Why> {
    if text.len() > LONGEST {
        return Err(Why::new("too-large"));
    }
    let mut parser = Parser { rest: text, notation, depth: 0 };
    let tree = parser.expression(0)?;
    parser.skip_space();
    if parser.rest.is_empty() { Ok(tree) } else { Err(parser.stuck()) }
}

struct Parser<'a> {
    rest: &'a str,
    notation: Notation,
    depth: usize,
}

fn is_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || c == '$'
}

impl<'a> Parser<'a> {
    fn stuck(&self) -> Why {
        if self.rest.is_empty() { Why::new("cut-short") } else { Why::naming("syntax", one_line(self.rest, 30)) }
    }

    fn skip_space(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            let end = match self.notation {
                _ if self.rest.starts_with("//") => "\n",
                Notation::Redcap if self.rest.starts_with('#') => "\n",
                Notation::FhirPath if self.rest.starts_with("/*") => "*/",
                _ => return,
            };
            self.rest = self.rest.split_once(end).map_or("", |(_, after)| after);
        }
    }

    fn eat(&mut self, sign: &str) -> bool {
        self.skip_space();
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, sign: &str) -> Result<(), Why> {
        if self.eat(sign) { Ok(()) } else { Err(self.stuck()) }
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn deeper(&mut self) -> Result<(), Why> {
        self.depth += 1;
        if self.depth > DEEPEST { Err(Why::new("too-large")) } else { Ok(()) }
    }

    /// The next operator and its level, if it binds at least as tightly as `least`.
    fn operator(&mut self, least: usize) -> Option<(&'static str, usize)> {
        self.skip_space();
        let word = &self.rest[..self.rest.find(|c| !is_name(c)).unwrap_or(self.rest.len())];
        let (written, meant) = match TWO_SIGNS.into_iter().find(|(written, _)| self.rest.starts_with(written)) {
            Some(signs) => signs,
            None if word.is_empty() => self.rest.get(..1).map(|sign| (sign, sign))?,
            None => (word, word),
        };
        let within = |(level, operators): (usize, &[&'static str])| {
            Some((*operators.iter().find(|operator| operator.eq_ignore_ascii_case(meant))?, level))
        };
        let found = LEVELS.into_iter().enumerate().skip(least).find_map(within)?;
        self.rest = &self.rest[written.len()..];
        Some(found)
    }

    fn expression(&mut self, least: usize) -> Result<Tree, Why> {
        let outer = self.depth;
        self.deeper()?;
        let mut left = self.signed()?;
        while let Some((operator, level)) = self.operator(least) {
            let right = self.expression(level + 1)?;
            let (operator, right) =
                if operator == "-" { ("+", Tree::Operation("-", vec![right])) } else { (operator, right) };
            match &mut left {
                // A long sum is one wide operation and not a deep one.
                Tree::Operation(same @ ("+" | "*" | "and" | "or" | "|"), operands) if *same == operator => {
                    operands.push(right);
                }
                _ => {
                    self.deeper()?;
                    left = Tree::Operation(operator, vec![left, right]);
                }
            }
        }
        self.depth = outer;
        Ok(left)
    }

    fn signed(&mut self) -> Result<Tree, Why> {
        if self.eat("-") {
            return Ok(Tree::Operation("-", vec![self.expression(LEVELS.len() - 1)?]));
        }
        self.eat("+");
        let (outer, mut tree) = (self.depth, self.operand()?);
        while self.notation == Notation::FhirPath {
            if self.eat(".") {
                tree = self.step(Some(tree))?;
            } else if self.eat("[") {
                let arguments = Some(self.list("]")?);
                tree = Tree::Step { from: Some(tree.into()), name: "[]".to_owned(), arguments };
            } else {
                break;
            }
            self.deeper()?;
        }
        self.depth = outer;
        Ok(tree)
    }

    fn operand(&mut self) -> Result<Tree, Why> {
        self.skip_space();
        match (self.rest.chars().next(), self.notation) {
            (Some('('), _) => {
                self.eat("(");
                let inner = self.expression(0)?;
                self.expect(")").map(|()| inner)
            }
            (Some('\'' | '"'), _) => self.quoted().map(Tree::Text),
            (Some('0'..='9' | '.'), _) => self.number(),
            (Some('['), Notation::Redcap) => self.field(),
            (Some('%'), Notation::FhirPath) => self.expect("%").and_then(|()| self.name()).map(Tree::Variable),
            (Some('{'), Notation::FhirPath) => {
                self.eat("{");
                self.expect("}").map(|()| Tree::Text(String::new()))
            }
            _ => self.step(None),
        }
    }

    fn number(&mut self) -> Result<Tree, Why> {
        let start = self.rest;
        self.take_while(|c| c.is_ascii_digit());
        if let Some(rest) = self.rest.strip_prefix('.').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
            self.rest = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        }
        start[..start.len() - self.rest.len()].parse().map(Tree::Number).map_err(|_| self.stuck())
    }

    fn field(&mut self) -> Result<Tree, Why> {
        let start = self.rest;
        while self.rest.starts_with('[') {
            self.rest = self.rest.split_once(']').ok_or_else(|| self.stuck())?.1;
        }
        Ok(Tree::Variable(start[1..start.len() - self.rest.len() - 1].trim().to_owned()))
    }

    fn quoted(&mut self) -> Result<String, Why> {
        let (mut letters, mut text) = (self.rest.chars(), String::new());
        let quote = letters.next();
        while let Some(letter) = letters.next() {
            if Some(letter) == quote {
                self.rest = letters.as_str();
                return Ok(text);
            }
            let escapes = letter == '\\' && letters.as_str().starts_with(['\\', '\'', '"', '`', '/']);
            text.extend(if escapes && self.notation == Notation::FhirPath { letters.next() } else { Some(letter) });
        }
        Err(self.stuck())
    }

    fn name(&mut self) -> Result<String, Why> {
        self.skip_space();
        if self.rest.starts_with(['`', '\'', '"']) {
            return self.quoted();
        }
        Some(self.take_while(is_name).to_owned()).filter(|name| !name.is_empty()).ok_or_else(|| self.stuck())
    }

    fn step(&mut self, from: Option<Tree>) -> Result<Tree, Why> {
        let name = self.name()?;
        let arguments = self.eat("(").then(|| self.list(")")).transpose()?;
        Ok(Tree::Step { from: from.map(Box::new), name, arguments })
    }

    fn list(&mut self, end: &str) -> Result<Vec<Tree>, Why> {
        let mut trees = Vec::new();
        while !self.eat(end) {
            if !trees.is_empty() {
                self.expect(",")?;
            }
            trees.push(self.expression(0)?);
        }
        Ok(trees)
    }
}
