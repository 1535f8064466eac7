// Constants that are built once.

pub type Lasting<T> = std::cell::OnceCell<&'static T>;

#[inline(always)]
pub fn lasting<T>(kept: &'static std::thread::LocalKey<Lasting<T>>, build: impl FnOnce() -> T) -> &'static T {
    kept.with(|kept| *kept.get_or_init(|| Box::leak(Box::new(build()))))
}
