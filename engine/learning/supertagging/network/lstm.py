"""One bidirectional LSTM layer, and its gradient.

The two directions run side by side, the second over the reversed sentence, so arrays inside the
layer are indexed [direction, time, sentence, unit]. The gates come in the order input, forget,
output, and then the new content of the cell.
"""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.floating[Any]]


class BiLSTM:
    """A run of the layer over a batch, which keeps what `backward` needs."""

    def __init__(
        self,
        padding: NDArray[np.bool_],
        inputs: Array,
        weights: Array,
        recurrent: Array,
        bias: Array,
    ) -> None:
        """`padding`, `inputs` and `self.outputs` are indexed [time, sentence] and then by unit."""
        self._weights, self._recurrent = weights, recurrent
        length, batch, width = inputs.shape
        n = recurrent.shape[1]
        self._inputs = np.stack([inputs, inputs[::-1]]).reshape(2, -1, width)
        # What the inputs add to the gates does not depend on the past: one product does it all.
        gates = self._inputs @ weights
        gates += bias
        self._gates = gates = gates.reshape(2, length, batch, 4 * n)
        # A shut input gate keeps the cell empty until the reversed sentence really begins.
        gates[1, padding[::-1], :n] = -np.inf
        self._states = states = np.zeros((2, length + 1, batch, n), gates.dtype)
        self._cells = cells = np.zeros_like(states)
        self._squashed = squashed = np.empty_like(states[:, 1:])
        # σ(x) = ½ tanh(½x) + ½, so one tanh serves the gates and the content.
        scale = np.repeat(np.array([0.5, 0.5, 0.5, 1], gates.dtype), n)
        shift = 1 - scale
        for t in range(length):
            now = states[:, t] @ recurrent
            now += gates[:, t]
            now *= scale
            np.tanh(now, out=now)
            now *= scale
            now += shift
            gates[:, t] = now
            cell = now[..., n : 2 * n] * cells[:, t]
            cell += now[..., :n] * now[..., 3 * n :]
            cells[:, t + 1] = cell
            np.tanh(cell, out=squashed[:, t])
            np.multiply(now[..., 2 * n : 3 * n], squashed[:, t], out=states[:, t + 1])
        self.outputs: Array = np.concatenate([states[0, 1:], states[1, :0:-1]], axis=-1)

    def backward(self, d_outputs: Array) -> tuple[Array, Array, Array, Array]:
        """The gradients for the inputs and the three parameters, by backpropagation in time."""
        _, length, batch, n = self._squashed.shape
        d_states = np.stack([d_outputs[..., :n], d_outputs[::-1, :, n:]])
        d_gates = np.empty_like(self._gates)
        back = np.ascontiguousarray(self._recurrent.transpose(0, 2, 1))
        d_state, d_cell = np.zeros_like(d_states[:, 0]), np.zeros_like(d_states[:, 0])
        for t in reversed(range(length)):
            now, d_now, squashed = self._gates[:, t], d_gates[:, t], self._squashed[:, t]
            enter, keep, show, content = (now[..., k * n : (k + 1) * n] for k in range(4))
            d_state += d_states[:, t]
            d_cell += d_state * show * (1 - squashed * squashed)
            np.multiply(d_cell, content, out=d_now[..., :n])
            np.multiply(d_cell, self._cells[:, t], out=d_now[..., n : 2 * n])
            np.multiply(d_state, squashed, out=d_now[..., 2 * n : 3 * n])
            np.multiply(d_cell, enter, out=d_now[..., 3 * n :])
            slope = now * (1 - now)
            slope[..., 3 * n :] = 1 - content * content
            d_now *= slope
            d_cell *= keep
            d_state = d_now @ back
        flat = d_gates.reshape(2, -1, 4 * n)
        earlier = self._states[:, :-1].reshape(2, -1, n)
        d_inputs = (flat @ self._weights.transpose(0, 2, 1)).reshape(2, length, batch, -1)
        return (
            d_inputs[0] + d_inputs[1, ::-1],
            self._inputs.transpose(0, 2, 1) @ flat,
            earlier.transpose(0, 2, 1) @ flat,
            flat.sum(axis=1, keepdims=True),
        )
