use enjamb::check;

fn main() {
    check!(
        ((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((((ok
        ))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))))
    );
    check!(
        !!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!!
        !!!!!!!!ok
    );
    check!(
        ok  not not not not not not not not not not not not not not not not not 
        not not not not not not not not not not not not not not not not not not 
        not not not not not not not not not not not not not not not not not not 
        not not not not not not not not not not not not not not not not not == t
        rue
    );
}
