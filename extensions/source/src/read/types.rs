//! The names in a type, as a reader would say what it holds.

use syn::{GenericArgument, Path, PathArguments, Type, TypeParamBound};

/// The type's own path and, if it only wraps its arguments, theirs too.
pub(super) fn named_in<'a>(ty: &'a Type, paths: &mut Vec<&'a Path>) {
    match ty {
        Type::Path(named) => with_arguments(&named.path, paths),
        Type::ImplTrait(syn::TypeImplTrait { bounds, .. })
        | Type::TraitObject(syn::TypeTraitObject { bounds, .. }) => {
            paths.extend(bounds.iter().filter_map(|bound| match bound {
                TypeParamBound::Trait(bound) => Some(&bound.path),
                _ => None,
            }));
        }
        Type::Array(syn::TypeArray { elem, .. })
        | Type::Paren(syn::TypeParen { elem, .. })
        | Type::Reference(syn::TypeReference { elem, .. })
        | Type::Slice(syn::TypeSlice { elem, .. }) => named_in(elem, paths),
        _ => {}
    }
}

fn with_arguments<'a>(path: &'a Path, paths: &mut Vec<&'a Path>) {
    paths.push(path);
    let Some(last) = path.segments.last() else {
        return;
    };
    let name = last.ident.to_string();
    let wraps = name.ends_with("Result") || ["Option", "Vec", "Box", "Rc", "Arc"].contains(&&*name);
    if let (true, PathArguments::AngleBracketed(arguments)) = (wraps, &last.arguments) {
        for argument in &arguments.args {
            if let GenericArgument::Type(inner) = argument {
                named_in(inner, paths);
            }
        }
    }
}

/// The first path in the type, behind any references.
pub(super) fn head(ty: &Type) -> Option<&Path> {
    let mut paths = Vec::new();
    match ty {
        Type::Array(_) | Type::Slice(_) => {}
        _ => named_in(ty, &mut paths),
    }
    paths.first().copied()
}
