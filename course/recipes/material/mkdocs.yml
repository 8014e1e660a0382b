site_name: Streams
site_url: https://example.org/notes/
theme:
  name: material
  font: false
  features: [content.code.copy, navigation.instant]

markdown_extensions:
  - admonition
  - attr_list
  - pymdownx.superfences:
      # Without this entry the language's name is dropped, and no block becomes live.
      custom_fences:
        - name: miniagda
          class: miniagda
          format: !!python/name:pymdownx.superfences.fence_code_format

extra_javascript:
  - path: https://example.org/sizewise/embed.js
    type: module
