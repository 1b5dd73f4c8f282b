//! An enum: its variants, its numbers, and the `const fn`s that constants need.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::{Fields, ext::IdentExt, parse_quote, spanned::Spanned};

use super::concrete::concrete;
use super::looks::is_primitive;
use super::nest::As;
use super::{Output, booleans, info};
use crate::derive::model::{Input, Record, Variant};
use crate::derive::slots::slots;
use crate::key;

/// The type of an enum's numbers.
pub(super) fn repr(input: &Input<'_>) -> TokenStream {
    match &input.repr {
        Some(repr) => quote!(::core::primitive::#repr),
        None if input.options.flags.is_some() => quote!(__castable::u32),
        None => quote!(__castable::isize),
    }
}

fn positions(count: usize) -> Vec<Literal> {
    (0..count).map(Literal::usize_unsuffixed).collect()
}

/// Each number that is an alias, with the position of its variant.
fn aliases<'a>(variants: &'a [Variant<'_>]) -> impl Iterator<Item = (&'a TokenStream, usize)> {
    variants.iter().enumerate().flat_map(|(position, variant)| {
        variant.options.numbers().map(move |number| (number, position))
    })
}

impl<'a> Output<'a> {
    /// Describes an enum, and returns its kind and the tag of each variant that has fields.
    pub(super) fn enumeration(
        &mut self,
        variants: &'a [Variant<'a>],
        tag: &Ident,
    ) -> (Ident, Vec<Option<Ident>>) {
        let mut tags = Vec::new();
        for variant in variants {
            tags.push((!variant.is_unit()).then(|| self.tag()));
            if let Some(Some(tag)) = tags.last() {
                self.record(&variant.record, Some(variant.ident), tag);
            }
        }
        let case = |(position, tag): (usize, &Option<Ident>)| {
            let index = key::index(position);
            let Some(tag) = tag else { return quote!(__castable::Unit<#index>) };
            let arrangement = self.arrangement(&variants[position].record);
            quote!(__castable::WithFields<#index, #tag, #arrangement>)
        };
        let cases: Vec<_> = tags.iter().enumerate().map(case).collect();
        let trie = self.names.variants(tag, variants.iter().map(|variant| &variant.names));
        let cases = trie.tokens(&cases, As::Type);

        let other = variants.iter().position(|variant| variant.options.other.is_some());
        let fieldless =
            variants.iter().all(|variant| variant.is_unit() || variant.options.other.is_some());
        let names: Vec<_> = variants.iter().map(|variant| &variant.names).collect();
        let paths: Vec<_> = names.iter().map(|names| key::Key::new(&names.wanted).hash).collect();
        let info = info::info(
            &self.input.syntax.ident.unraw().to_string(),
            "Named",
            &names,
            self.input.options.ignore_case.is_some(),
        );
        let layout = info::layout(self.input, variants);
        let catch_all = other.iter();
        let mut info =
            quote!(#info.paths(&[#(#paths),*]) #(.other(__castable::Some(#catch_all)))* #layout);
        if fieldless {
            let numbers = self.numbers(variants, tag);
            info.extend(quote!(.numbers(&#numbers)));
            info.extend(self.more_numbers(variants, tag));
            self.constants(variants, tag);
        }

        let (repr, fallback) =
            (repr(self.input), self.fallback(other.map(|position| &variants[position]), tag));
        let (all, positions) =
            (variants.iter().map(|variant| variant.ident), positions(variants.len()));
        let units = variants.iter().zip(&positions).filter_map(|(variant, position)| {
            let (name, record) = (variant.ident, &variant.record);
            let is_built = self.skips_payload(record)
                && self.input.options.source_only.is_none()
                && variant.options.other.is_none();
            let defaults = record.fields.iter().filter_map(|field| self.default_of(field));
            (variant.is_unit() || is_built)
                .then(|| quote!(#position => __castable::Some(Self::#name { #(0: #defaults)* }),))
        });
        let units: TokenStream = units.collect();
        let peek = quote!(<__CastableS as __castable::Access<Self>>::peek(&__castable_source));
        // Each visit tests its variant again to take it apart. The optimiser removes that after the
        // same test, but not after a `match` whose tag is hidden in a niche.
        let excluded = if fieldless { quote!(_) } else { quote!(__castable_excluded) };
        let visits = if fieldless {
            quote!(match *#peek { #(Self::#all { .. } => __castable_visitor(#positions, __castable_source),)* })
        } else {
            let bits = (0..variants.len() as u32)
                .map(|position| Literal::u64_unsuffixed(1_u64.unbounded_shl(position)));
            quote! {
                #(if let (0, Self::#all { .. }) = (#excluded & #bits, #peek) { return __castable_visitor(#positions, __castable_source); })*
                __castable::mismatched(__castable_source)
            }
        };
        self.implement(
            quote!(Variants<#tag>),
            quote! {
                type Cases = #cases;
                type Repr = #repr;
                type Other = #fallback;
                const INFO: &'static __castable::Info = &#info;

                #[inline]
                fn visit<__CastableS: __castable::Access<Self>, __CastableOut>(
                    __castable_source: __CastableS,
                    #excluded: __castable::u64,
                    __castable_visitor: impl __castable::FnOnce(__castable::usize, __CastableS) -> __CastableOut,
                ) -> __CastableOut {
                    #visits
                }

                #[inline]
                fn unit(__castable_position: __castable::usize) -> __castable::Option<Self> {
                    match __castable_position {
                        #units
                        _ => __castable::None,
                    }
                }
            },
        );
        (format_ident!("{}", if fieldless { "Fieldless" } else { "Enum" }), tags)
    }

    /// Whether serde writes a variant as if it had no fields, since its one field is skipped.
    pub(super) fn skips_payload(&self, record: &Record<'_>) -> bool {
        self.input.options.serde.is_some()
            && matches!((record.syntax, &record.fields[..]), (Fields::Unnamed(_), [only]) if only.skipped)
    }

    /// How the fields of a variant are laid out.
    fn arrangement(&self, record: &Record<'_>) -> TokenStream {
        let (offered, slots): (Vec<_>, _) =
            (record.active().map(|field| &field.names.wanted).collect(), slots(record));
        let is_position = |name: &String| name.starts_with(|c: char| c.is_ascii_digit());
        let flattens = slots.iter().any(|slot| slot.is_flattened());
        let needs = slots.iter().flat_map(|slot| &slot.uses).any(|&used| !self.may_be_absent(used));
        let is_plain = record.active().all(|field| field.closure().is_none() && !field.resets());
        match [
            offered == ["0"],
            needs && is_plain && offered == ["0"],
            !flattens && !offered.into_iter().any(is_position),
            needs && !flattens && !slots.iter().any(|slot| is_position(&slot.names.wanted)),
        ] {
            [true, true, false, false] => quote!(__castable::OneField),
            [false, false, true, true] => quote!(__castable::NamedFields),
            all => {
                let all = booleans(&all);
                quote!(__castable::Arrangement<#all>)
            }
        }
    }

    fn fallback(&mut self, other: Option<&Variant<'_>>, tag: &Ident) -> TokenStream {
        let Some(other) = other else { return quote!(()) };
        let [field] = &other.record.fields[..] else { return quote!(__castable::OtherUnit<#tag>) };
        let (name, member, ty) = (other.ident, &field.member, &field.syntax.ty);
        self.shapes.require(ty, || parse_quote!(#ty: __castable::Keepable));
        self.implement(
            quote!(Keeps<#tag, #ty>),
            quote! {
                #[inline]
                fn keep(__castable_kept: #ty) -> Self {
                    Self::#name { #member: __castable_kept }
                }

                #[inline]
                fn kept(&self) -> __castable::Option<&#ty> {
                    match self {
                        Self::#name { #member: __castable_kept } => __castable::Some(__castable_kept),
                        _ => __castable::None,
                    }
                }
            },
        );
        quote!(__castable::OtherKeeps<#tag, #ty>)
    }

    /// Implements `Numbered`, and returns the array of the numbers.
    fn numbers(&mut self, variants: &[Variant<'_>], tag: &Ident) -> TokenStream {
        let (repr, unit) = (repr(self.input), quote!(<Self as __castable::Variants<#tag>>::unit));
        let (numbers, lookup) = if self.input.options.flags.is_some() {
            self.items.extend(super::flags::expand(self.input, variants, tag));
            let positions = positions(variants.len());
            let lookup = quote! {
                #(if __castable_number == const { __CASTABLE_BITS[#positions] as #repr } { return #unit(#positions); })*
                __castable::None
            };
            (quote!(__CASTABLE_BITS), lookup)
        } else if variants.iter().all(|variant| variant.discriminant.is_none()) {
            let lookup = quote! {
                match <__castable::usize as __castable::TryFrom<#repr>>::try_from(__castable_number) {
                    __castable::Ok(__castable_position) => #unit(__castable_position),
                    __castable::Err(_) => __castable::None,
                }
            };
            let positions = positions(variants.len());
            (quote!([#(#positions),*]), lookup)
        } else {
            let (numbered, all) =
                (self.numbered_twin(variants), variants.iter().map(|variant| variant.ident));
            let units =
                variants.iter().filter(|variant| variant.is_unit()).map(|variant| variant.ident);
            let lookup = quote! {
                #(if __castable_number == #numbered::#units as #repr { return __castable::Some(Self::#units {}); })*
                __castable::None
            };
            (quote!([#(#numbered::#all as __castable::i128),*]), lookup)
        };
        let aliases = aliases(variants).map(|(number, position)| quote!(if __castable_number == #number { return #unit(#position); }));
        let method = quote!(#[inline] fn numbered(__castable_number: #repr) -> __castable::Option<Self> { #(#aliases)* #lookup });
        self.implement(quote!(Numbered<#tag>), method);
        numbers
    }

    /// The part of an `Info` with the numbers that are aliases. The compiler checks that each is new.
    fn more_numbers(&mut self, variants: &[Variant<'_>], tag: &Ident) -> Option<TokenStream> {
        aliases(variants).next()?;
        let (own, repr) =
            (concrete(self.input.syntax, quote!(Self), "static").tokens, repr(self.input));
        for (number, position) in aliases(variants) {
            let message = format!(
                "`alias = {}` is the number of another variant",
                number.to_string().replace(' ', "")
            );
            self.items.extend(quote_spanned! {number.span()=>
                const _: () = match <#own as __castable::Variants<#tag>>::INFO.numbered(__castable::identity::<#repr>(#number) as __castable::i128) {
                    __castable::Some(#position) => {}
                    _ => __castable::panic!(#message),
                };
            });
        }
        let each = aliases(variants).map(|(number, position)| quote!((__castable::identity::<#repr>(#number) as __castable::i128, #position)));
        Some(quote!(.more_numbers(&[#(#each),*])))
    }

    /// An enum with the same discriminants that `as` accepts, so that the compiler does the numbering.
    fn numbered_twin(&mut self, variants: &[Variant<'_>]) -> TokenStream {
        let options = &self.input.options;
        let may_drop = options.by_ref.is_some() || options.target_only.is_some();
        if !may_drop && variants.iter().all(|variant| matches!(variant.record.syntax, Fields::Unit))
        {
            return quote!(Self);
        }
        let repr = self.input.repr.iter();
        let each = variants.iter().map(|variant| {
            let name = crate::tokens::as_derived(variant.ident.to_token_stream());
            let value = variant
                .discriminant
                .iter()
                .map(|value| concrete(self.input.syntax, value.to_token_stream(), "static").tokens);
            quote!(#name #(= #value)*)
        });
        self.items.extend(quote!(#(#[repr(#repr)])* enum __CastableNumbers { #(#each),* }));
        quote!(__CastableNumbers)
    }

    /// The inherent `const fn`s with which a constant is read from and built as this enum.
    fn constants(&mut self, variants: &[Variant<'_>], tag: &Ident) {
        let (options, name) = (&self.input.options, &self.input.syntax.ident);
        let Some(sample) =
            variants.iter().find(|variant| variant.is_unit()).map(|variant| variant.ident)
        else {
            return;
        };
        if !self.input.syntax.generics.params.is_empty() {
            return;
        }
        let (info, repr) = (quote!(<Self as __castable::Variants<#tag>>::INFO), repr(self.input));
        let kept = variants.iter().find_map(|variant| variant.record.fields.first());
        let (all, positions) = (
            variants.iter().map(|variant| variant.ident).collect::<Vec<_>>(),
            positions(variants.len()),
        );
        let (read, reading) = if kept.is_some()
            || options.target_only.is_some()
            || options.has_handwritten(false)
        {
            (quote!(Unknown), quote!(__castable::Unknown))
        } else {
            let position = quote!(match *__castable_value { #(Self::#all { .. } => #positions,)* });
            (
                quote!(Known),
                quote!(__castable::Known(__castable::Constant::Variant(#info, #position, <#repr>::MIN != 0))),
            )
        };
        let mut methods = quote! {
            #[doc(hidden)]
            pub const fn __castable_read(&self, __castable_value: &Self) -> __castable::#read { #reading }
        };
        let is_integer = |ty| is_primitive(ty) && quote!(#ty).to_string().starts_with(['i', 'u']);
        if options.source_only.is_none()
            && options.validate.is_none()
            && !options.has_handwritten(true)
            && kept.is_none_or(|field| is_integer(&field.syntax.ty))
        {
            let fields = variants.iter().map(|variant| {
                variant.record.fields.first().map(|field| &field.member).into_iter()
            });
            let fields = fields.map(|member| quote!(#(#member: __castable_verdict.bits as _)*));
            methods.extend(quote! {
                #[doc(hidden)]
                pub const fn __castable_build(&self, __castable_verdict: __castable::Verdict) -> Self {
                    match __castable_verdict.position { #(#positions => Self::#all { #fields },)* _ => Self::#sample {} }
                }
            });
            let spec = kept
                .map(|field| &field.syntax.ty)
                .map_or_else(|| quote!(fieldless::<#repr>), |kept| quote!(keeping::<#repr, #kept>));
            self.items.extend(quote! {
                #[doc(hidden)]
                impl __castable::Buildable for #name {
                    type Builder = &'static Self;
                    const BUILDER: &'static Self = <Self as __castable::Sampled>::SAMPLE;
                    const SPEC: __castable::Spec = __castable::Spec::#spec(#info);
                }
            });
        }
        self.items.extend(quote! {
            impl #name { #methods }

            #[doc(hidden)]
            impl __castable::Sampled for #name {
                const SAMPLE: &'static Self = &Self::#sample {};
            }
        });
    }
}
