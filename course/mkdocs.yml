site_name: Streams, safely
nav:
  - Recursion: index.md
  - Streams: streams.md
  - Exercises: exercises.md
  - Hamming numbers: hamming.md

theme:
  name: mkdocs
  custom_dir: theme
  color_mode: auto
  user_color_mode_toggle: true
  # It would be fetched from another site, and the examples colour themselves.
  highlightjs: false

# Lets a fence carry values, such as take=6.
markdown_extensions:
  - attr_list

# The one line that makes the examples live. By default the course is a folder of the playground's site.
extra_javascript:
  - path: !ENV [SIZEWISE_EMBED, ../embed.js]
    type: module
