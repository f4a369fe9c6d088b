"""What the `bearinglib` command does: copy, run, batch, reproduce and publish the notebooks."""
