// The layout of the PDF booklet. `contents.py` describes the data, which arrives as JSON and so is never read as markup.
#let booklet = json(bytes(sys.inputs.booklet))
#let accent = rgb("#0b6b66")
#let muted = rgb("#515e5c")

// A name within a line. The isolates keep right-to-left names from changing places with their neighbours.
#let inline(it) = if it.rtl { "\u{2067}" + it.text + "\u{2069}\u{200e}" } else { it.text }
#let names(people) = people.map(inline).join(", ")
#let paragraph(it) = block(width: 100%, text(dir: if it.rtl { rtl } else { ltr }, par(it.text)))
#let anchor(number) = label("n" + number)
#let page-of(number) = counter(page).at(anchor(number)).first()

#set document(title: booklet.title.text)
#set page(paper: if booklet.letter_paper { "us-letter" } else { "a4" }, margin: (x: 20mm, y: 22mm))
#set text(size: 10pt, hyphenate: false)
#set par(spacing: 0.75em, leading: 0.55em)
#show heading: set text(fill: accent)
#show heading.where(level: 1): set text(size: 20pt)
#show heading.where(level: 1): set block(below: 0.9em)
#show heading.where(level: 2): set text(size: 13pt)

// The cover
#v(28%)
#text(size: 34pt, weight: "bold", fill: accent, paragraph(booklet.title))
#line(length: 100%, stroke: 1.5pt + accent)
#text(size: 18pt)[Programme \ #booklet.dates]
#v(1fr)
#outline(title: none, depth: 1)
#v(1em)
#text(fill: muted)[Times are in the zone #booklet.time_zone.]

#set page(footer: context text(size: 9pt, fill: muted)[#inline(booklet.title) #h(1fr) #counter(page).display()])

= Overview
// A cell stays on one page, unless it lists so many titles that it might not fit on any.
#let cell(it) = table.cell(breakable: it.lines.len() > 6, if it.number != "" {
  link(anchor(it.number), {
    it.lines.map(paragraph).join()
    context text(size: 8pt, fill: muted)[Session #it.number, page #page-of(it.number)]
  })
})
#for day in booklet.days {
  heading(level: 2, outlined: false, day.title)
  for part in day.grids {
    set text(size: 9pt)
    table(
      columns: (auto,) + (1fr,) * part.rooms.len(),
      stroke: 0.5pt + luma(190),
      fill: (_, y) => if y == 0 { rgb("#dff1ee") },
      table.header([*Time*], ..part.rooms.map(room => strong(inline(room)))),
      ..for row in part.rows {
        (row.time,)
        if row.pause == "" { row.cells.map(cell) } else {
          (table.cell(colspan: part.rooms.len(), fill: luma(243), emph(row.pause)),)
        }
      },
    )
  }
}

#for day in booklet.days {
  set page(header: text(size: 9pt, fill: muted, align(right, day.title)))
  heading(level: 1, day.title)
  for section in day.sections {
    block(sticky: true, breakable: false, width: 100%, fill: rgb("#dff1ee"), inset: 8pt, above: 1.8em, {
      let name = if section.has_name [#section.number #h(0.5em) #inline(section.name)] else { section.name.text }
      [#heading(level: 2, name)#anchor(section.number)]
      [#section.time · #inline(section.room)]
      if section.chairs != () [ · #if section.chairs.len() > 1 [Chairs] else [Chair]: #names(section.chairs)]
    })
    for item in section.items {
      block(sticky: item.abstract != (), breakable: false, above: 1.3em, grid(
        columns: (22mm, 1fr),
        [#item.time#anchor(item.number) \ #text(size: 8.5pt, fill: muted, item.number)],
        {
          text(size: 11pt, weight: "bold", paragraph(item.title))
          if item.people != () { block(names(item.people)) }
          if item.note != "" { block(text(size: 9pt, fill: muted, item.note)) }
        },
      ))
      if item.abstract != () {
        set par(justify: true)
        pad(left: 22mm, text(size: 9pt, item.abstract.map(paragraph).join()))
      }
    }
  }
}

#if booklet.index != () {
  pagebreak(weak: true)
  heading(level: 1)[Author index]
  block(text(fill: muted)[Numbers are pages. One in italics is that of a session which the person chairs.])
  set text(size: 9pt)
  set par(hanging-indent: 1em, spacing: 0.55em)
  let pages(numbers) = numbers.dedup(key: page-of).map(number => link(anchor(number), str(page-of(number))))
  columns(3, gutter: 6mm, context for entry in booklet.index {
    par[#inline(entry.name) #h(0.4em) #(pages(entry.talks) + pages(entry.chairs).map(emph)).join(", ")]
  })
}
