"""What `quaycrew restore` says about tokens."""

from contextlib import closing

from click.testing import CliRunner

from cli.main import main
from gateway.migrations import open_database
from gateway.settings import Settings


def test_a_restore_into_a_new_folder_warns_that_it_may_revive_tokens(tmp_path):
    def run(command, folder):
        arguments = [*command.format(tmp_path / "backup").split(), "--data", str(tmp_path / folder)]
        done = CliRunner().invoke(main, arguments, env={"QUAYCREW_DATABASE_URL": None})
        assert done.exit_code == 0, done.output
        return done.stderr

    with closing(open_database(Settings(tmp_path / "old"))):
        for command in ("token create --office North --all-terminals", "backup {}", "token revoke 1"):
            run(command, "old")
    assert run("restore {}", "old") == ""
    assert "now work: 1. Any that were revoked after the backup" in run("restore {}", "new")
