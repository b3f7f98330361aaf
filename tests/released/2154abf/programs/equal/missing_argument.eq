<!-- status: 1 -->
<!-- stderr: missing_argument.eq:4:33: ReferenceError: the variable `n` is not initialized -->
<span>before</span> <!-- => before -->
<form id="f"><input id="n"><div><a href="n"></a></div></form><form title="f"></form>
