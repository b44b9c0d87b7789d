//! Specs. Run them with `cargo test --example specs --features spec`.

#[derive(Debug, Default)]
struct Account {
    balance: u32,
    is_frozen: bool,
}

#[derive(Debug, PartialEq, Eq)]
enum Refusal {
    Frozen,
    Overdrawn,
}

impl Account {
    fn withdraw(&mut self, amount: u32) -> Result<(), Refusal> {
        if self.is_frozen {
            return Err(Refusal::Frozen);
        }
        self.balance = self.balance.checked_sub(amount).ok_or(Refusal::Overdrawn)?;
        Ok(())
    }
}

fn main() {
    println!("{:?}", Account::default().withdraw(1));
}

#[cfg(test)]
mod tests {
    use enjamb::{check, output, spec};

    use super::{Account, Refusal};

    #[spec]
    #[case::some(30)]
    #[case::all(100)]
    fn withdrawal(amount: u32) {
        let mut account = Account::default();
        when!("the amount is withdrawn", {
            let result = account.withdraw(amount);
        });
        given!("no money", {
            then!("it is refused", {
                check!(result == Err(Refusal::Overdrawn))
            });
        });
        given!("enough money", {
            account.balance = 100;
            then!("the balance falls", {
                check!(result is ok && account.balance == 100 - amount);
            });
            but!("the account is frozen", {
                account.is_frozen = true;
                then!("it is refused", { check!(result == Err(Refusal::Frozen)) });
                then!("the balance stays", { check!(account.balance == 100) });
            });
        });
    }

    #[spec(isolated)]
    fn the_program_prints_its_refusal() {
        super::main();
        check!(output::stdout() == "Err(Overdrawn)\n");
    }
}
