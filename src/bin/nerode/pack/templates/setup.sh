#!/bin/sh
# Gradescope requires this file. There is nothing to install.
