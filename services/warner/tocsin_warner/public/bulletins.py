"""One centre's bulletins: the handlers that join their rules to the store."""

from tocsin_common.database import Db, Documents
from tocsin_common.events import Event, derive_id
from tocsin_common.events import bulletins as told
from tocsin_common.events.bulletins import Bulletin, Notice
from tocsin_common.events.dangers import DangerChanged, DangerEnded, DangerEvent, DangerState
from tocsin_common.runtime import RefusedError, Turn
from tocsin_standards.writing.public import Entry, write_bulletin
from tocsin_warner.part import Part
from tocsin_warner.public import approval, coverage, store
from tocsin_warner.public.notices import sound
from tocsin_warner.state import Scene

_TIMER = "bulletin:"


class Bulletins(Part):
    def __init__(self, scene: Scene) -> None:
        self._scene = scene
        self._centre = scene.centre
        self._documents = Documents("bulletins", Bulletin, scene.centre.id)
        self._open: dict[str, Bulletin] = {}
        #: Those that have ended in this batch, and so are neither in the scene nor saved.
        self._ended: dict[str, DangerState] = {}

    async def load(self, turn: Turn) -> None:
        self._open = await self._documents.load(turn.db)

    async def save(self, db: Db) -> None:
        await self._documents.save(db)
        self._ended.clear()

    async def handle(self, event: Event, turn: Turn) -> bool:
        if not isinstance(event.data, told.BulletinCommand):
            return False
        await self._decide(event.data, turn)
        return True

    def bulletin(self, id: str) -> Bulletin | None:
        return self._open.get(id)

    async def danger_changed(self, change: DangerEvent, turn: Turn) -> None:
        if isinstance(change, DangerEnded):
            self._ended[change.state.id] = change.state
        elif isinstance(change, DangerChanged) and not change.by:
            # Only its incident was merged or closed, which is no news to the public.
            for bulletin in self._about(change.state):
                self._keep(coverage.carried_over(bulletin, change.state.revision), turn)
        self._follow(change.state, turn)

    async def wake(self, key: str, turn: Turn) -> None:
        if key.startswith(_TIMER) and (bulletin := self._open.get(key.removeprefix(_TIMER))):
            expired = approval.expired(bulletin, turn.now)
            self._tell(told.BulletinExpired(bulletin=expired, why="its expiry has passed"), turn)

    async def _decide(self, asked: told.BulletinCommand, turn: Turn) -> None:
        kind: type[told.BulletinChanged] = told.BulletinDrafted
        match asked:
            case told.DraftBulletin():
                new = await self._write(await self._begin(asked, turn), asked.notice, asked, turn)
            case told.UpdateBulletin():
                old = await self._find(asked.bulletin, turn)
                new = await self._write(old, asked.notice, asked, turn)
            case told.CancelBulletin():
                old = await self._find(asked.bulletin, turn)
                new = approval.cancel_drafted(old, asked, turn.now)
            case told.RejectBulletin():
                old = await self._find(asked.bulletin, turn)
                new = approval.rejected(old, asked.fingerprint, turn.now)
                kind = told.BulletinRejected
            case told.ApproveBulletin():
                new, kind = await self._approve(asked, turn), told.BulletinApproved
                turn.result["identifier"] = new.editions[-1].identifier
        turn.result["bulletin"] = new.id
        if new.draft:
            turn.result["fingerprint"] = new.draft.fingerprint
        self._tell(kind(bulletin=new, by=asked.by, why=asked.why), turn)
        if kind is told.BulletinApproved and (state := await self._danger_of(new, turn)):
            self._follow(state, turn)

    def _follow(self, state: DangerState, turn: Turn) -> None:
        for bulletin in self._about(state):
            if found := coverage.prompt_for(bulletin, state, turn.now):
                prompt, why = found
                fields = {"prompt": prompt, "prompt_why": why, "changed_at": turn.now}
                prompted = bulletin.model_copy(update=fields)
                self._tell(told.BulletinOutdated(bulletin=prompted, why=why), turn)

    async def _begin(self, asked: told.DraftBulletin, turn: Turn) -> Bulletin:
        id = derive_id(self._centre.id, turn.cause)[:12]
        new = Bulletin(id=id, danger=asked.danger, status=asked.status, changed_at=turn.now)
        state = await self._danger_of(new, turn)
        if asked.danger is not None and state is None:
            raise RefusedError(f"there is no danger {asked.danger[:100]!r}")
        if state and state.danger.drill:
            return new.model_copy(update={"status": state.danger.alarm_status})
        return new

    async def _write(
        self, bulletin: Bulletin, notice: Notice, asked: told.BulletinCommand, turn: Turn
    ) -> Bulletin:
        if state := await self._danger_of(bulletin, turn):
            coverage.check_current(notice, state)
            ahead = self._centre.warning.look_ahead
            notice = coverage.completed(notice, state, ahead, turn.now)
        notice = sound(notice, self._centre.language, turn.now)
        basis = coverage.basis_of(notice, state, turn.now) if state else None
        return approval.written(bulletin, notice, basis, asked, turn.now)

    async def _approve(self, asked: told.ApproveBulletin, turn: Turn) -> Bulletin:
        centre = self._centre
        sender = centre.warning.cap_sender or f"tocsin@{centre.id}"
        new = approval.approved(await self._find(asked.bulletin, turn), asked, sender, turn.now)
        notice, edition = new.notice, new.editions[-1]
        assert notice is not None
        if edition.kind != "cancel" and (state := await self._danger_of(new, turn)):
            coverage.check_current(notice, state)
        if new.status == "actual":
            entry = Entry(
                edition.identifier, edition.sent, edition.kind, notice.headline, notice.area
            )
            document = write_bulletin(centre, new)
            await store.publish(turn.db, centre.id, new.id, entry, edition.expires, document)
        return new

    async def _find(self, id: str, turn: Turn) -> Bulletin:
        found = self._open.get(id)
        if found is None and id.isprintable():
            found = await self._documents.get(turn.db, id)
        if found is None:
            raise RefusedError(f"there is no public warning {id[:100]!r}")
        return found

    async def _danger_of(self, bulletin: Bulletin, turn: Turn) -> DangerState | None:
        id = bulletin.danger
        if not id or not id.isprintable():
            return None
        known = self._scene.dangers.get(id) or self._ended.get(id)
        return known or await Documents("dangers", DangerState, self._centre.id).get(turn.db, id)

    def _about(self, state: DangerState) -> list[Bulletin]:
        return [each for each in self._open.values() if each.danger == state.id]

    def _tell(self, change: told.BulletinChanged, turn: Turn) -> None:
        self._keep(change.bulletin, turn)
        turn.emit(change)

    def _keep(self, bulletin: Bulletin, turn: Turn) -> None:
        due = approval.due(bulletin)
        self._documents.put(bulletin.id, bulletin, live=due is not None)
        if due:
            self._open[bulletin.id] = bulletin
            turn.set_timer(_TIMER + bulletin.id, due)
        else:
            self._open.pop(bulletin.id, None)
            turn.cancel_timer(_TIMER + bulletin.id)
