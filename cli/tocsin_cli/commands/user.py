"""`tocsin user`: the accounts of those who sign in to the console."""

import getpass
import sys
from typing import Annotated

import typer
from pydantic import TypeAdapter, ValidationError

from tocsin_cli.audit import audit
from tocsin_cli.link import Link, linked
from tocsin_cli.output import WRONG_USAGE, JsonFlag, fail, print_json, print_rows, say
from tocsin_console.access import accounts
from tocsin_console.access.accounts import Account, Listed, StaffRole
from tocsin_console.access.passwords import LONGEST, SHORTEST, new_password

user = typer.Typer(no_args_is_help=True, help="Make, list and remove the console's accounts.")

Name = Annotated[str, typer.Argument(help="The name with which they sign in.")]
FromInput = Annotated[
    bool, typer.Option("--password-stdin", help="Read the password instead of generating one.")
]


@user.command()
def create(
    name: Name,
    role: Annotated[StaffRole, typer.Option(help="What they may do.")],
    only: Annotated[
        list[str] | None,
        typer.Option(metavar="CENTRE", help="Limit them to a centre; may be repeated."),
    ] = None,
    seat: Annotated[
        str | None,
        typer.Option(metavar="ID", help="Their id as a dispatcher or responder, if not NAME."),
    ] = None,
    from_input: FromInput = False,
    sso: Annotated[bool, typer.Option("--sso", help="For single sign-on: no password.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Make an account. A generated password is shown this once: only its hash is kept."""
    try:
        TypeAdapter(list[accounts.Name]).validate_python([name, seat or name])
    except ValidationError:
        fail("a name or seat has letters and digits, and within it . @ + | : ' -", WRONG_USAGE)
    if sso and from_input:
        fail("--sso and --password-stdin do not go together", WRONG_USAGE)
    account = Account(name=name, role=role, centres=tuple(only or ()), seat=seat)
    secret = None if sso else _password(from_input)

    async def add(link: Link) -> None:
        if unknown := set(account.centres) - link.centres().keys():
            fail(f"there is no centre {min(unknown)!r}", WRONG_USAGE)
        if not await accounts.add_account(await link.db(), account, secret):
            fail(f"the name {name!r} is taken; `tocsin user password` gives it a new password")
        _show(account, None if from_input else secret, as_json)
        await audit(link, "account.create", f"{name} as {role}", account.centres)

    linked(add)


@user.command("list")
def list_users(as_json: JsonFlag = False) -> None:
    """List the accounts."""

    async def read(link: Link) -> list[Listed]:
        return await accounts.list_accounts(await link.db())

    rows = [each.model_dump() for each in linked(read)]
    print_rows(rows, ("name", "role", "centres", "seat"), as_json, "There is no account.")


@user.command()
def password(name: Name, from_input: FromInput = False, as_json: JsonFlag = False) -> None:
    """Give an account a new password, and end its sessions."""
    secret = _password(from_input)

    async def change(link: Link) -> None:
        account = await _named(link, name)
        await accounts.set_password(await link.db(), name, secret)
        _show(account, None if from_input else secret, as_json)
        await audit(link, "account.password", name, account.centres)

    linked(change)


@user.command()
def remove(name: Name) -> None:
    """Remove an account, and end its sessions."""

    async def change(link: Link) -> None:
        account = await _named(link, name)
        await accounts.remove_account(await link.db(), name)
        say(f"Removed: {name}.")
        await audit(link, "account.remove", name, account.centres)

    linked(change)


async def _named(link: Link, name: str) -> Account:
    return await accounts.find_account(await link.db(), name) or fail(f"no account is {name!r}")


def _password(from_input: bool) -> str:
    if not from_input:
        return new_password()
    given = getpass.getpass() if sys.stdin.isatty() else sys.stdin.readline().rstrip("\r\n")
    if not SHORTEST <= len(given) <= LONGEST:
        fail(f"a password has {SHORTEST} to {LONGEST} characters", WRONG_USAGE)
    return given


def _show(account: Account, generated: str | None, as_json: bool) -> None:
    if as_json:
        print_json(account.model_dump(include=set(Account.model_fields)) | {"password": generated})
    elif generated:
        print(generated)
    else:
        say(f"Saved: {account.name}.")
