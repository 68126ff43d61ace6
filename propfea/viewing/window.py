"""Materials side by side, on one colour scale and linked cameras."""

import math
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyvista

from propfea.presentation.display import MODE_AMPLITUDE, Quantity, framing, hub_surface, surface_of
from propfea.results.fields import Fields
from propfea.results.result import Result
from propfea.wording.phrases import figure

KEYS = "n field   k load   m mode   d deform   a animate   l fibres   b blades   t turn   q quit"

_INK, _HUB = "#1c2329", "#b9bec4"
_PANE = 620, 700  # pixels
_IN_A_ROW = 3
_CAPTION = 56  # letters in a line
_FIBRES = 250  # strokes on a blade
_FRAME = 50  # milliseconds


@dataclass(frozen=True)
class Settings:
    quantity: Quantity
    warp: bool = False
    animate: bool = False
    fibres: bool = False
    whole: bool = True
    from_ahead: bool = False

    def __str__(self) -> str:
        flags = [name for name, value in vars(self).items() if value is True]
        return ", ".join([self.quantity.name, *flags])


class Window:
    def __init__(
        self,
        results: Sequence[Result],
        offered: list[Quantity],
        settings: Settings,
        on_screen: bool,
    ) -> None:
        self._results, self._offered, self.settings = results, offered, settings
        self._surfaces = [surface_of(result.nodal_fields().of_blade()) for result in results]
        self._middle, self._radius, self._view = framing(results[0])
        self._on_screen = on_screen
        self._moving: list[tuple[Any, np.ndarray, np.ndarray]] = []
        self._phase = 0.0
        rows = math.ceil(len(results) / _IN_A_ROW)
        self._columns = math.ceil(len(results) / rows)
        self.plotter = pyvista.Plotter(
            shape=(rows, self._columns),
            window_size=[_PANE[0] * self._columns, _PANE[1] * rows],
            off_screen=not on_screen,
            border=False,
        )
        self.plotter.set_background("white", all_renderers=True)
        self.plotter.link_views()
        self._draw()
        self._aim()

    def interact(self) -> None:
        actions = {
            "n": lambda: self._step(modes=False),
            "k": self._next_load,
            "m": lambda: self._step(modes=True),
            "d": lambda: self._toggle("warp"),
            "a": lambda: self._toggle("animate"),
            "l": lambda: self._toggle("fibres"),
            "b": lambda: self._toggle("whole"),
            "t": lambda: self._toggle("from_ahead"),
        }
        for key, action in actions.items():
            self.plotter.add_key_event(key, action)
        self.plotter.iren.initialize()
        self.plotter.iren.add_observer("TimerEvent", lambda *_: self._tick())
        self.plotter.iren.create_timer(_FRAME, repeating=True)
        self.plotter.show(title=self._title)

    def picture(self, phase: float = 0.0) -> np.ndarray:
        """At a phase (rad) of the motion."""
        self._swing(phase)
        self.plotter.render()
        return np.asarray(self.plotter.screenshot(return_img=True))

    @property
    def _title(self) -> str:
        return f"propfea: {self.settings}"

    def _step(self, *, modes: bool) -> None:
        """To the next field, under the same load if it has that."""
        now, choices = self.settings.quantity, dict[str, Quantity]()
        for each in self._offered:
            same_load = each.origin.words == now.origin.words
            if each.is_mode == modes and (same_load or each.origin.field not in choices):
                choices[each.origin.field] = each
        self._show_next(list(choices.values()))

    def _next_load(self) -> None:
        field = self.settings.quantity.origin.field
        self._show_next([each for each in self._offered if each.origin.field == field])

    def _show_next(self, choices: list[Quantity]) -> None:
        now = self.settings.quantity
        following = choices[(choices.index(now) + 1) % len(choices) if now in choices else 0]
        self.settings = replace(self.settings, quantity=following)
        self._draw()

    def _toggle(self, name: str) -> None:
        change: dict[str, Any] = {name: not getattr(self.settings, name)}
        self.settings = replace(self.settings, **change)
        self._draw()
        if name in ("whole", "from_ahead"):
            self._aim()

    def _tick(self) -> None:
        if self.settings.animate:
            self._phase += 2 * math.pi * _FRAME / 1500
            self._swing(self._phase)
            self.plotter.render()

    def _swing(self, phase: float) -> None:
        for mesh, rest, motion in self._moving:
            mesh.points = rest + math.cos(phase) * motion

    def _draw(self) -> None:
        plotter, settings, self._moving = self.plotter, self.settings, []
        plotter.suppress_rendering = True
        plotter.clear_actors()
        plotter.scalar_bars.clear()
        for k, (result, surface) in enumerate(zip(self._results, self._surfaces, strict=True)):
            plotter.subplot(*divmod(k, self._columns))
            self._draw_pane(
                k, result, surface.of_all_blades(result.blades if settings.whole else 1)
            )
        self._swing(0)
        plotter.suppress_rendering = False
        plotter.render_window.SetWindowName(self._title)
        plotter.render()

    def _draw_pane(self, number: int, result: Result, surface: Fields) -> None:
        plotter, quantity = self.plotter, self.settings.quantity
        motion, note = self._motion(surface)
        mesh = pyvista.PolyData.from_regular_faces(surface.points.copy(), surface.cells)
        mesh["values"] = quantity.values(surface)
        bar = {"position_x": 0.15, "position_y": 0.07, "width": 0.7, "height": 0.08, "fmt": "%.3g"}
        bar |= {"title_font_size": 18, "label_font_size": 16, "color": _INK}
        actor = plotter.add_mesh(
            mesh,
            scalars="values",
            cmap="viridis",
            clim=quantity.limits,
            ambient=0.35,
            diffuse=0.7,
            reset_camera=False,
            # pyvista keeps one bar for each title, and each pane wants its own.
            scalar_bar_args=bar | {"title": " " * number + quantity.label + " " * number + "\n"},
        )
        self._moving.append((actor.mapper.dataset, surface.points, motion))
        if result.hub:
            hub = pyvista.PolyData.from_regular_faces(*hub_surface(result.hub))
            plotter.add_mesh(hub, color=_HUB, smooth_shading=True, ambient=0.3, reset_camera=False)
        if self.settings.fibres and surface["fibre_direction"].any():
            self._draw_fibres(surface, motion)
        heading = ", ".join(filter(None, [result.material, quantity.load_text(result)]))
        lines = filter(None, [heading, quantity.caption(result), note])
        caption = "\n".join(textwrap.fill(line, _CAPTION) for line in lines).replace("$", "S")
        plotter.add_text(caption, position="upper_left", font_size=11, color=_INK)
        if self._on_screen and number == 0:
            plotter.add_text(KEYS, position=(8, 6), font_size=7, color=_INK)

    def _motion(self, surface: Fields) -> tuple[np.ndarray, str]:
        """How each point moves, and what the caption says of that."""
        settings, reach = self.settings, MODE_AMPLITUDE * self._radius
        if settings.quantity.is_mode:
            return reach * surface[settings.quantity.name], ""
        # A field of several loads has no displacement of its own.
        load = settings.quantity.origin.load or 0
        name, origin = next(
            (name, origin)
            for name, origin in self._results[0].nodal_fields().origins.items()
            if (origin.field, origin.load) == ("displacement_m", load)
        )
        largest = max(np.linalg.norm(each[name], axis=1).max() for each in self._surfaces)
        if not (settings.warp or settings.animate) or largest == 0:
            return np.zeros_like(surface.points), ""
        scale = float(f"{reach / largest:.1g}")
        return scale * surface[name], f"Deflection x {figure(scale, 1)}, {origin.words}"

    def _draw_fibres(self, surface: Fields, motion: np.ndarray) -> None:
        """Short strokes just off the face and back, one in each cell of a grid."""
        mesh = pyvista.PolyData.from_regular_faces(surface.points, surface.cells)
        size = self._radius / math.sqrt(2 * _FIBRES)
        s, depth = surface["chord_fraction"], surface["thickness_fraction"]
        sides = np.flatnonzero((depth % 1 == 0) & (abs(s - 0.5) < 0.45))
        cells = np.column_stack([surface.points[sides] // size, depth[sides]])
        chosen = sides[np.unique(cells, axis=0, return_index=True)[1]]
        normals, along = mesh.point_normals[chosen], surface["fibre_direction"][chosen]
        middles = surface.points[chosen] + 0.04 * size * normals
        ends = (middles[:, None] + 0.4 * size * along[:, None] * [[-1], [1]]).reshape(-1, 3)
        strokes = pyvista.line_segments_from_points(ends)
        actor = self.plotter.add_mesh(
            strokes, color="white", line_width=2, lighting=False, reset_camera=False
        )
        self._moving.append((actor.mapper.dataset, ends, motion[chosen].repeat(2, axis=0)))

    def _aim(self) -> None:
        points, middle, reach = self._surfaces[0].points, self._middle, 1.42 * self._radius
        if self._results[0].hub and not self.settings.whole:
            middle = (points.max(axis=0) + points.min(axis=0)) / 2 * [1, 1, 0.7]
            reach = 0.9 * self._radius
        view = np.where(self.settings.from_ahead & (abs(self._view) == 1), -1, 1) * self._view
        middle = middle - [0, 0, 0.12 * reach]
        self.plotter.camera_position = [middle + 3.5 * reach * view, middle, (0, 0, 1)]
        for renderer in self.plotter.renderers:
            renderer.reset_camera_clipping_range()
        self.plotter.render()
