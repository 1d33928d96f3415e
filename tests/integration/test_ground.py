"""The servers that everything else stands on are real, and work with our clients."""

import asyncpg
import pytest


async def test_postgres_gives_each_test_an_empty_database_on_loopback(settings):
    db = await asyncpg.connect(settings.database.get_secret_value())
    try:
        assert await db.fetchval("SELECT count(*) FROM pg_stat_user_tables") == 0
        assert await db.fetchval("SHOW listen_addresses") == "127.0.0.1"
        assert await db.fetchval("SELECT lower($1::text)", "ÉCOLE") == "école"
    finally:
        await db.close()


async def test_postgres_refuses_a_wrong_password(settings):
    with pytest.raises(asyncpg.InvalidPasswordError):
        await asyncpg.connect(settings.database.get_secret_value(), password="wrong")
