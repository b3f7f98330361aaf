//! `#[derive(Trace)]`, for `ajs-rt` alone: see its `vm::gc::Trace`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::{Data, DeriveInput, Fields, parse_macro_input};

/// Visits every field. Each must be `Trace`, or else `Send` and so free of handles.
#[proc_macro_derive(Trace)]
pub fn derive_trace(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    let DeriveInput { ident: name, generics, data, .. } = parse_macro_input!(input);
    let arms = match &data {
        Data::Struct(it) => vec![arm(quote!(Self), &it.fields)],
        Data::Enum(it) => (it.variants.iter())
            .map(|syn::Variant { ident, fields, .. }| arm(quote!(Self::#ident), fields))
            .collect(),
        Data::Union(_) => return quote!(compile_error!("a union cannot be traced");).into(),
    };
    let (parameters, arguments, bounds) = generics.split_for_impl();
    quote! {
        impl #parameters crate::vm::gc::derived::MustNotImplementDrop for #name #arguments #bounds {}

        unsafe impl #parameters crate::vm::gc::Trace for #name #arguments #bounds {
            #[inline]
            fn trace(&self, tracer: &mut crate::vm::gc::Tracer) {
                use crate::vm::gc::derived::{Field, HandleFree as _, Traced as _};
                match self { #(#arms)* }
            }
        }
    }
    .into()
}

fn arm(path: TokenStream, fields: &Fields) -> TokenStream {
    let members = fields.members();
    let bindings: Vec<_> = (0..fields.len()).map(|index| format_ident!("field{index}")).collect();
    quote! {
        #path { #(#members: #bindings),* } => { #((&Field(#bindings)).visit(tracer);)* }
    }
}
