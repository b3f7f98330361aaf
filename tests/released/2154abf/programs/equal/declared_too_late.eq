<!-- status: 1 -->
<!-- stderr: declared_too_late.eq:4:1: ReferenceError: the function `f` has not been declared -->
<span>before</span> <!-- => before -->
<form title="f"></form><form id="f"><div></div></form>
