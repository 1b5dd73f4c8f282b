//! Literals, which a cast judges by their value.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Expr, Lit, LitFloat, LitInt, UnOp};

pub(super) enum Literal {
    /// Its sign, its digits in decimal, and its type.
    Number { negative: bool, digits: String, float: bool, name: String, span: Span },
    /// Text, a `char` or a `bool`.
    Other(Lit),
}

impl Literal {
    pub(super) fn of(source: &Expr) -> syn::Result<Option<Self>> {
        Self::signed(source, false)
    }

    fn signed(source: &Expr, negative: bool) -> syn::Result<Option<Self>> {
        let literal = match source {
            Expr::Group(inner) => return Self::signed(&inner.expr, negative),
            Expr::Paren(inner) => return Self::signed(&inner.expr, negative),
            Expr::Unary(minus) if matches!(minus.op, UnOp::Neg(_)) && !negative => {
                return Self::signed(&minus.expr, true);
            }
            Expr::Lit(literal) => &literal.lit,
            _ => return Ok(None),
        };
        let byte;
        let (digits, suffix, float) = match literal {
            Lit::Int(number) => {
                (number.base10_digits(), number.suffix(), number.suffix().starts_with('f'))
            }
            Lit::Float(number) => (number.base10_digits(), number.suffix(), true),
            Lit::Byte(value) => {
                byte = value.value().to_string();
                (&*byte, "u8", false)
            }
            Lit::Str(_) | Lit::Char(_) | Lit::Bool(_) if !negative => {
                return Ok(Some(Self::Other(literal.clone())));
            }
            _ => return Ok(None),
        };
        // A literal that `macro_rules!` passed on may hold its own minus.
        let (negative, digits) =
            digits.strip_prefix('-').map_or((negative, digits), |digits| (!negative, digits));
        let signed = format!("{}{digits}", if negative { "-" } else { "" });
        let name = match suffix {
            "" if float => "f64",
            // Rust would say `i32` and then reject it, though its value may well convert.
            "" if signed.parse::<i32>().is_ok() => "i32",
            "" if signed.parse::<i64>().is_ok() => "i64",
            "" if signed.parse::<i128>().is_ok() => "i128",
            "" if signed.parse::<u128>().is_ok() => "u128",
            "" => {
                return Err(syn::Error::new_spanned(
                    source,
                    "this integer is too large for any primitive type",
                ));
            }
            suffix => suffix,
        };
        Ok(Some(Self::Number {
            negative,
            digits: digits.into(),
            float,
            name: name.into(),
            span: literal.span(),
        }))
    }

    /// The literal with its type written out, for when the rules for types apply.
    pub(super) fn typed(&self) -> TokenStream {
        match self {
            Self::Other(literal) => literal.to_token_stream(),
            Self::Number { negative, digits, float, name, span } => {
                let (minus, span) =
                    (negative.then(|| quote!(-)), Span::call_site().located_at(*span));
                let text =
                    format!("{digits}{}{name}", if digits.ends_with('.') { "0" } else { "" });
                let literal = if *float && digits.contains(['.', 'e', 'E']) {
                    LitFloat::new(&text, span).into_token_stream()
                } else {
                    LitInt::new(&text, span).into_token_stream()
                };
                quote!(#minus #literal)
            }
        }
    }

    /// The runtime's wrapper for it, and its `Constant`.
    pub(super) fn constant(&self, runtime: &TokenStream) -> (Ident, TokenStream) {
        let (known, value) = match self {
            Self::Other(Lit::Char(c)) => ("Known", quote!(Char(#c))),
            Self::Other(Lit::Bool(value)) => ("Known", quote!(Atom(#runtime::Atom::Bool(#value)))),
            Self::Other(text) => ("Known", quote!(Atom(#runtime::Atom::Text(#text)))),
            Self::Number { negative, digits, float: true, name, .. } => {
                let text = format!("{}{digits}", if *negative { "-" } else { "" });
                ("KnownNumber", quote!(FloatLiteral(#text, #name)))
            }
            Self::Number { name, .. } => {
                let (variant, typed) = (
                    format_ident!("{}", if name.starts_with('u') { "Unsigned" } else { "Signed" }),
                    self.typed(),
                );
                ("KnownNumber", quote!(Number(#runtime::Num::#variant(#typed as _), #name)))
            }
        };
        (format_ident!("{known}"), quote!(#runtime::Constant::#value))
    }
}

/// The widest type for arithmetic on literals alone, which would otherwise have no type yet.
pub(super) fn type_of_literals(expression: &Expr) -> Option<Ident> {
    use syn::BinOp::{Add, BitAnd, BitOr, BitXor, Div, Mul, Rem, Shl, Shr, Sub};
    match expression {
        Expr::Group(inner) => type_of_literals(&inner.expr),
        Expr::Paren(inner) => type_of_literals(&inner.expr),
        Expr::Unary(inner) => type_of_literals(&inner.expr),
        Expr::Block(inner) => type_of_literals(only_expression(&inner.block)?),
        Expr::Binary(both) => match both.op {
            Shl(_) | Shr(_) => type_of_literals(&both.left),
            Add(_) | Sub(_) | Mul(_) | Div(_) | Rem(_) | BitAnd(_) | BitOr(_) | BitXor(_) => {
                type_of_literals(&both.left).and(type_of_literals(&both.right))
            }
            _ => None,
        },
        Expr::If(choice) => {
            let then = only_expression(&choice.then_branch)?;
            type_of_literals(then).and(type_of_literals(&choice.else_branch.as_ref()?.1))
        }
        Expr::Lit(literal) => match &literal.lit {
            Lit::Int(number) if number.suffix().is_empty() => Some(format_ident!("i128")),
            Lit::Float(number) if number.suffix().is_empty() => Some(format_ident!("f64")),
            _ => None,
        },
        _ => None,
    }
}

fn only_expression(block: &syn::Block) -> Option<&Expr> {
    if let [syn::Stmt::Expr(only, None)] = &block.stmts[..] { Some(only) } else { None }
}
