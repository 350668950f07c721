
from workbench.ui.canvas import Canvas
from workbench.ui.changed import Changed
from workbench.ui.session import Session
from workbench.ui.views.base import View


class DeriveView(View):
    depends_on = Changed.GRAMMAR

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.canvas = self.add_canvas(Canvas("Derived tree"))

    def follow(self, changed: Changed) -> None:
        pass
