"""Scores, models and supertags in the window."""

from workbench.figures.targets import Attachment, TreeNamed


def damaged_thing(user):
    arcs = user.session.reading.dependencies.semantic
    return next(arc.dependent.word for arc in arcs if arc.head.word == "damaged")


def cells(scores):
    return [line.cells for line in scores.lines.lines]


def test_switching_the_model_reorders_the_parses(user):
    scores = user.open("jack", view="parses").scores
    assert (damaged_thing(user), user.window.bar.score.text().strip()) == ("handle", "−25.07")
    user.press("Ctrl+Alt+3")
    assert (damaged_thing(user), scores.ranking.currentText()) == ("door", "Syntactic model")
    user.click(scores.exact)
    assert user.window.bar.score.text().strip() == "−∞"
    scores.ranking.setCurrentIndex(scores.ranking.findData("none"))
    user.wait()
    assert user.window.bar.score.text() == ""
    assert not user.session.document.unsaved()


def test_a_score_is_broken_into_factors_with_their_counts(user):
    view = user.open("jack", view="parses")
    user.click(view.scores.factors)
    total = sum(float(line[4].replace("−", "-")) for line in cells(view.scores))
    assert abs(total - user.session.reading.score) < 0.1
    user.click(view.compare)
    assert [line[:3] for line in cells(view.scores)] == [
        ("Parse 1: damaged adjoins to handle", "F(damage, 1, handle) / F(·, ·, handle)", "4 / 36"),
        ("Parse 2: damaged adjoins to door", "F(damage, 1, door) / F(·, ·, door)", "0 / 32"),
    ]
    user.click_row(view.scores.table, 0)
    assert isinstance(user.session.selection.target, Attachment)


def test_the_forest_shows_best_scores(user):
    assert {"−25.1", "−33.9"} <= set(user.open("jack", view="forest").canvas.texts())


def test_saving_a_reading_teaches_the_ranking_and_undo_forgets_it(user):
    def with_host():
        return next(use.host.word for use in user.session.reading.uses if use.word == "with")

    view = user.open("english", "John saw the man with the telescope", "parses")
    before = with_host()
    assert not view.scores.isVisible()
    user.press("Ctrl+]")
    picked = with_host()
    user.press("Ctrl+Alt+Return")
    user.type("Mary saw the man with a telescope")
    assert (with_host(), user.session.index) == (picked, 0)
    assert "learnt from 1 sentence" in view.scores.summary.text()
    user.window.session.document.history.undo()
    user.wait()
    assert with_host() == before != picked


def test_the_supertags_view_shows_the_path_its_arcs_and_the_work_saved(user):
    view = user.open("telescope", view="supertags")
    assert (
        "keeps 7 of 12 trees, which give 1 parse in 49 inferences, against 65"
        in view.summary.text()
    )
    texts = view.canvas.texts()
    assert (texts.count("−1"), texts.count("+1")) == (4, 2)
    assert {"✓ β verb_pp", "β noun_pp"} <= set(texts)
    assert user.session.trace.run.count == 2
    user.click(view.filters)
    assert user.session.trace.run.count == 1
    user.type("The telescope John saw with the man")
    assert "so the filter widened" in view.summary.text()
    user.point_at(view.canvas, TreeNamed("topicalized"))
    assert user.session.selection.tree == TreeNamed("topicalized")


def test_without_a_model_the_supertags_view_lists_the_lexicons_trees(user):
    view = user.open("english", "John sleeps", "supertags")
    assert "✓ α intransitive" in view.canvas.texts()
    assert not view.tagger.isVisible()
    user.type("John snorbles")
    assert "no tree" in view.canvas.texts()


def test_a_model_that_cannot_be_read_is_a_problem_and_parsing_goes_on(user, write):
    user.open("jack")
    user.session.use_model(model=write("{", "model.json"))
    user.wait()
    assert "not a whole model" in user.session.problems[0].message
    assert (user.session.trace.run.count, user.session.reading.score) == (3, None)
