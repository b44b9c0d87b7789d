use std::ops::Sub;
use std::time::{Duration, Instant, SystemTime};

const NAN: f64 = f64::NAN;

#[test]
fn closeness_includes_its_bound_on_both_sides() {
    holds!(1.5 is close to 1.0 within 0.5 and is close to 2.0 within 0.5 and is close to 1.5 within 0.0);
    is_false!(1.5 is close to 1.0 within 0.25 or is close to 2.0 within 0.25);
    holds!(3_u8 is close to 255 within 252);
    is_false!(3_u8 is close to 255 within 251);
    is_false!(i64::MIN is close to i64::MAX within i64::MAX);
    holds!(0.1_f32 + 0.2 is close to 0.3 within 1e-6);
    holds!(f64::INFINITY is close to f64::INFINITY within 0.0);
    let (found, limit) = (3.2, 0.1);
    fails!([found is close to 3.0 within limit] "
        check failed: found is close to 3.0 within limit

        expected found to be close to 3.0 within limit
             but it is 3.2, off by 0.2
           where limit is 0.1
    ");
    fails!([found is not close to 3.0 within 0.5] "
        check failed: found is not close to 3.0 within 0.5

        expected found not to be close to 3.0 within 0.5
             but it is 3.2, off by 0.2
    ");
}

#[test]
fn a_percentage_is_of_the_expected_value() {
    holds!(107 is close to 100 within 7%);
    is_false!(108 is close to 100 within 7%);
    holds!(50.0 is close to 100.0 within 50%);
    is_false!(100.0 is close to 50.0 within 50%);
    holds!(-99.0 is close to -100.0 within 1.5%);
    holds!(0.0 is close to 0.0 within 0%);
    is_false!(1.0 is close to f64::INFINITY within 50%);
    holds!(f64::MAX / 2.0 is close to f64::MAX within 51%);
    is_false!(f64::MAX / 2.0 is close to f64::MAX within 49%);
    holds!(1010ms is close to 1s within 1%);
    is_false!(1011ms is close to 1s within 1%);
    let found = 110;
    fails!([found is close to 100 within 5%] "
        check failed: found is close to 100 within 5%

        expected found to be close to 100 within 5%
             but it is 110, off by 10.0%
    ");
}

#[test]
fn ulps_count_the_floats_between() {
    let (next, tiny) = (1.0_f64.next_up().next_up(), f32::from_bits(1));
    holds!(next is close to 1.0 within 2 ulps);
    holds!(tiny is close to -tiny within 2 ulps);
    is_false!(tiny is close to -tiny within 1 ulps);
    holds!(0.0 is close to -0.0 within 0 ulps);
    is_false!(f64::MAX is close to f64::INFINITY within 4 ulps);
    is_false!(1.0 is close to -1.0 within 4 ulps);
    fails!([next is close to 1.0 within 1 ulps] "
        check failed: next is close to 1.0 within 1 ulps

        expected next to be close to 1.0 within 1 ulps
             but it is 1.0000000000000004, off by 2 ulps
    ");
}

#[test]
fn lists_and_tuples_are_close_part_by_part() {
    let matrix = [[1.0, 2.0], [3.0, 4.5]];
    holds!(matrix is close to vec![[1.0, 2.1], [3.0, 4.5]] within 0.2);
    holds!((1.0, 2.0) is close to (1.0, 2.1) within 0.2);
    is_false!((1.0, 2.0) is close to (1.0, 2.3) within 0.2);
    is_false!(Box::new([1.0]) is close to [1.0, 2.0][..] within 9.0);
    is_unusable!([1.0] is close to 1.0 within 1.0);
    fails!([matrix is close to [[1.0, 2.5], [3.0, 4.0]] within 0.1] "
        check failed: matrix is close to [[1.0, 2.5], [3.0, 4.0]] within 0.1

        expected matrix to be close to [[1.0, 2.5], [3.0, 4.0]] within 0.1
             but it is too far in 2 places:
                 [0][1]  is 2.0, off by 0.5, expected 2.5
                 [1][1]  is 4.5, off by 0.5, expected 4.0
    ");
}

#[test]
fn times_are_close_before_and_after() {
    let (start, epoch) = (Instant::now(), SystemTime::UNIX_EPOCH);
    let end = start + Duration::from_millis(40);
    holds!(start is close to end within 40ms and is before(end) and is not after(end));
    is_false!(end is close to start within 39ms or is before(end) or is after(end));
    holds!(epoch + 2min is close to epoch within 1h and is after(epoch));
    is_false!(epoch is close to epoch + 2min within 119.5s);
    let (wait, limit) = (Duration::from_micros(250), Duration::from_secs(1));
    holds!(wait == 250us && wait < 1ms);
    fails!([wait is after(limit) and is close to 1.5s within 50ms] "
        check failed: wait is after(limit) and is close to 1.5s within 50ms

        expected wait to be after(limit)
             but it is 250µs
           where limit is 1s

        expected wait to be close to 1.5s within 50ms
             but it is 250µs, off by 1.49975s
    ");
    fails!([wait is not before(limit)] "
        check failed: wait is not before(limit)

        expected wait not to be before(limit)
             but it is 250µs
           where limit is 1s
    ");
}

#[test]
fn any_type_with_an_ordered_difference_can_be_close() {
    #[derive(Clone, Debug, PartialEq, PartialOrd)]
    struct Cents(u32);
    impl Sub for Cents {
        type Output = u32;
        fn sub(self, other: Self) -> u32 {
            self.0 - other.0
        }
    }
    struct Level(f64);
    impl Sub for &Level {
        type Output = f64;
        fn sub(self, other: Self) -> f64 {
            self.0 - other.0
        }
    }
    let price = Cents(5);
    holds!(price is close to Cents(7) within 2 and is close to Cents(3) within 2 and is close to Cents(5) within 0);
    is_false!(price is close to Cents(8) within 2 or is close to Cents(2) within 2);
    holds!(Level(1.0) is close to Level(2.0) within 1.0);
    is_false!(Level(1.0) is close to Level(3.0) within 1.0 or is close to Level(-1.0) within 1.0);
    is_unusable!(Level(NAN) is close to Level(1.0) within -1.0);
    is_unusable!(Level(1.0) is close to Level(1.0) within NAN);
    fails!([price is close to Cents(9) within 1] "
        check failed: price is close to Cents(9) within 1

        expected price to be close to Cents(9) within 1
             but it is Cents(5)
    ");
}

#[test]
fn nan_fails_every_ordering_and_is_named() {
    let ratio = NAN;
    is_false!(ratio < 1.0 or <= 1.0 or > 1.0 or >= 1.0 or is in 0.0..1.0 or is in ..1.0);
    is_false!(ratio is close to NAN within 1.0 or is close to 0.0 within 9% or is close to NAN within 9 ulps);
    is_false!(ratio is positive or is negative or is zero);
    is_false!(0.5 is in NAN..1.0);
    is_false!([ratio] is sorted or is sorted_descending);
    fails!([ratio < 1.0 and is in 0.0..1.0 and is close to 0.0 within 1.0] "
        check failed: ratio < 1.0 and is in 0.0..1.0 and is close to 0.0 within 1.0

        expected ratio to be less than 1.0
             but it is NaN, which has no order

        expected ratio to be in 0.0..1.0
             but it is NaN, which is not ordered against the bounds

        expected ratio to be close to 0.0 within 1.0
             but it is NaN, and NaN is close to nothing
    ");
}

#[test]
fn a_bad_tolerance_is_unusable() {
    is_unusable!(1.0 is close to 1.0 within -0.1);
    is_unusable!(1.0 is close to 1.0 within NAN);
    is_unusable!(1 is close to 1 within -1);
    is_unusable!(1.0 is close to 1.0 within -1%);
    is_unusable!(1.0 is close to 1.0 within -1 ulps);
    let (found, tolerance) = (1.0, -0.5);
    fails!([found is not close to 9.0 within tolerance] "
        check failed: found is not close to 9.0 within tolerance

        expected found not to be close to 9.0 within tolerance
             but a tolerance cannot be negative or NaN
           where tolerance is -0.5
    ");
}

#[test]
fn signs() {
    holds!(1_u8 is positive and is not negative and is not zero);
    holds!(&-0.5 is negative and is not positive and is not zero);
    holds!(-0.0 is zero and is not negative and is not positive);
    holds!(Duration::ZERO is zero);
    let n = 0;
    fails!([n is positive and is negative and is not zero] "
        check failed: n is positive and is negative and is not zero

        expected n to be positive
             but it is 0

        expected n to be negative
             but it is 0

        expected n not to be zero
             but it is 0
    ");
}
