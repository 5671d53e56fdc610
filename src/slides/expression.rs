//! Works out an expression such as `1/tan(fov/2)` or `near > 0.4 and inside`. Angles are degrees, and true is 1.

const MAX_LETTERS: usize = 300;

/// `=` holds within `tolerance`, as a fraction of its right side. The error names the cause.
pub fn evaluate(
    text: &str,
    value_of: &dyn Fn(&str) -> Option<f64>,
    tolerance: f64,
) -> Result<f64, String> {
    if text.len() > MAX_LETTERS {
        return Err(format!(
            "an expression can have at most {MAX_LETTERS} letters"
        ));
    }
    let text = text.replace('−', "-").replace(['·', '×'], "*");
    let mut parser = Parser {
        rest: &text,
        value_of,
        tolerance,
    };
    let value = parser.either()?;
    match parser.rest.trim() {
        "" => Ok(value),
        rest => Err(format!("`{rest}` was not expected")),
    }
}

/// Near zero a fraction would allow nothing, so the scale never drops below a tenth.
pub fn is_within(value: f64, right: f64, tolerance: f64) -> bool {
    let scale = if right.abs() < 1e-9 { 0.1 } else { right.abs() };
    value == right || (value - right).abs() <= tolerance * scale * (1.0 + 1e-9)
}

fn call(function: &str, arguments: &[f64]) -> Result<f64, String> {
    Ok(match (function, arguments) {
        ("sin", [angle]) => angle.to_radians().sin(),
        ("cos", [angle]) => angle.to_radians().cos(),
        ("tan", [angle]) => angle.to_radians().tan(),
        ("atan", [slope]) => slope.atan().to_degrees(),
        ("sqrt", [value]) => value.sqrt(),
        ("abs", [value]) => value.abs(),
        ("floor", [value]) => value.floor(),
        ("round", [value]) => value.round(),
        ("log2", [value]) => value.log2(),
        ("min", [a, b]) => a.min(*b),
        ("max", [a, b]) => a.max(*b),
        _ => {
            return Err(format!(
                "there is no function `{function}` of that many arguments"
            ));
        }
    })
}

/// Each method reads one level of precedence, from the loosest to the tightest.
struct Parser<'a> {
    rest: &'a str,
    value_of: &'a dyn Fn(&str) -> Option<f64>,
    tolerance: f64,
}

impl<'a> Parser<'a> {
    fn takes(&mut self, sign: &str) -> bool {
        self.rest
            .trim_start()
            .strip_prefix(sign)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let text = self.rest.trim_start();
        let (taken, rest) =
            text.split_at(text.find(|letter| !belongs(letter)).unwrap_or(text.len()));
        self.rest = rest;
        taken
    }

    fn either(&mut self) -> Result<f64, String> {
        let mut value = self.both()?;
        while self.takes("or ") {
            value = f64::from((value != 0.0) | (self.both()? != 0.0));
        }
        Ok(value)
    }

    fn both(&mut self) -> Result<f64, String> {
        let mut value = self.comparison()?;
        while self.takes("and ") {
            value = f64::from((value != 0.0) & (self.comparison()? != 0.0));
        }
        Ok(value)
    }

    fn comparison(&mut self) -> Result<f64, String> {
        let left = self.sum()?;
        let Some(sign) = ["<=", ">=", "<", ">", "==", "="]
            .into_iter()
            .find(|sign| self.takes(sign))
        else {
            return Ok(left);
        };
        let right = self.sum()?;
        Ok(f64::from(match sign {
            "<=" => left <= right,
            ">=" => left >= right,
            "<" => left < right,
            ">" => left > right,
            _ => is_within(left, right, self.tolerance),
        }))
    }

    fn sum(&mut self) -> Result<f64, String> {
        let mut value = self.product()?;
        loop {
            if self.takes("+") {
                value += self.product()?;
            } else if self.takes("-") {
                value -= self.product()?;
            } else {
                return Ok(value);
            }
        }
    }

    fn product(&mut self) -> Result<f64, String> {
        let mut value = self.power()?;
        loop {
            if self.takes("*") {
                value *= self.power()?;
            } else if self.takes("/") {
                value /= self.power()?;
            } else {
                return Ok(value);
            }
        }
    }

    fn power(&mut self) -> Result<f64, String> {
        if self.takes("-") {
            return Ok(-self.power()?);
        }
        let base = self.atom()?;
        Ok(if self.takes("^") {
            base.powf(self.power()?)
        } else {
            base
        })
    }

    fn closed(&mut self, value: f64) -> Result<f64, String> {
        if self.takes(")") {
            Ok(value)
        } else {
            Err("a `)` is missing".to_owned())
        }
    }

    fn atom(&mut self) -> Result<f64, String> {
        if self.takes("(") {
            let value = self.either()?;
            return self.closed(value);
        }
        let word = self.take_while(|letter| letter.is_alphanumeric() || "_.".contains(letter));
        if word.is_empty() {
            return Err("a number or a name is missing".to_owned());
        }
        if let Ok(number) = word.parse() {
            return Ok(number);
        }
        if !self.takes("(") {
            return (self.value_of)(&word.replace('.', "_"))
                .ok_or_else(|| format!("there is no value named `{word}`"));
        }
        let mut arguments = vec![self.either()?];
        while self.takes(",") {
            arguments.push(self.either()?);
        }
        self.closed(call(word, &arguments)?)
    }
}
