// How tuples print.

macro_rules! show_tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: Show, $($rest: Show),*> Show for ($first, $($rest),*) {
            #[allow(non_snake_case)]
            fn show(&self, out: &mut Text) {
                let ($first, $($rest),*) = self;
                out.append("(").append($first)$(.append(", ").append($rest))*.append(")");
            }
        }
        show_tuples!($($rest)*);
    };
}
show_tuples!(A B C D E F G H I J K L);
