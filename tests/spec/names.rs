use enjamb::spec;

use crate::harness::listed;

#[spec]
fn titles() {
    let count = "ab".len();
    then!("x < 0", { assert_eq!(count, 2) });
    then!("x > 0", { assert_eq!(count, 2) });
    then!("x 0", { assert_eq!(count, 2) });
    then!("x_0", { assert_eq!(count, 2) });
    then!("X 0", { assert_eq!(count, 2) });
    then!("🎉", { assert_eq!(count, 2) });
    then!("{x}\n", { assert_eq!(count, 2) });
    then!("корзина пуста", { assert_eq!(count, 2) });
    then!("かごは空", { assert_eq!(count, 2) });
    then!("टोकरी खाली है", {
        assert_eq!(count, 2)
    });
    then!("السلة فارغة", { assert_eq!(count, 2) });
    then!("5 µs or ½", { assert_eq!(count, 2) });
}

#[test]
fn names_are_distinct_and_never_change() {
    let expected = [
        "then_0dde",
        "then_5_µs_or_a487",
        "then_X_0",
        "then_x_0",
        "then_x_0_8913",
        "then_x_0_df5e",
        "then_x_0_ee6c",
        "then_x_46d6",
        "then_корзина_пуста",
        "then_السلة_فارغة",
        "then_टोकरी_खाली_है",
        "then_かごは空",
    ];
    assert_eq!(listed("names::titles::", &[]), expected);
}
